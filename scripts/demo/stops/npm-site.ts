import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP } from '../world/names.ts';

export const stops: Stop[] = [
  {
    name: 'npm-package',
    title: `The widget on the npm page of ${FLAGSHIP}`,
    open: (browser) => browser.open(`https://www.npmjs.com/package/${FLAGSHIP}`),
    widget: 'npm-package',
    shows: hasFigures('weekly-downloads', 'monthly-downloads', 'trend', 'published'),
  },
];
