import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP, ORG } from '../world/names.ts';

export const stops: Stop[] = [
  {
    name: 'app-package',
    title: `The app on pkg:${FLAGSHIP}`,
    open: (browser) => browser.openApp(`pkg:${FLAGSHIP}`),
    shows: hasFigures('version', 'published', 'weekly-downloads', 'trend', 'install-size'),
  },
  {
    name: 'app-org',
    title: `The app on @${ORG}`,
    open: (browser) => browser.openApp(`@${ORG}`),
    shows: ({ stats }) => 'package-count' in stats && 'weekly-downloads' in stats,
  },
];
