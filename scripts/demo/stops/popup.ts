import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP, MAINTAINER } from '../world/names.ts';

export const stops: Stop[] = [
  {
    name: 'popup-package',
    title: `The popup on pkg:${FLAGSHIP}`,
    open: (browser) => browser.openPopup(`pkg:${FLAGSHIP}`),
    shows: hasFigures('version', 'published', 'weekly-downloads', 'trend'),
  },
  {
    name: 'popup-owner',
    title: `The popup on @${MAINTAINER}`,
    open: (browser) => browser.openPopup(`@${MAINTAINER}`),
    shows: ({ stats }) => 'package-count' in stats && 'weekly-downloads' in stats,
  },
  {
    name: 'popup-search',
    title: 'The popup on a search for "markdown"',
    open: (browser) => browser.openPopup('markdown'),
    shows: hasFigures('weekly-downloads'),
  },
];
