import type { Surface } from '../../browsers/contract.ts';
import type { Stop } from '../stop.ts';
import { MAINTAINER } from '../world/names.ts';

const isExamined = ({ stats }: Surface): boolean => 'weekly-downloads' in stats && 'examined' in stats;

export const stops: Stop[] = [
  {
    name: 'app-owner',
    title: `The app on @${MAINTAINER}, with what needs attention`,
    open: (browser) => browser.openApp(`@${MAINTAINER}`),
    shows: isExamined,
    fullPage: true,
  },
  {
    name: 'npm-owner',
    title: `The widget on the npm page of ~${MAINTAINER}`,
    open: (browser) => browser.open(`https://www.npmjs.com/~${MAINTAINER}`),
    widget: 'npm-owner',
    shows: isExamined,
  },
  {
    name: 'npm-search',
    title: 'The widgets on an npm search for "markdown"',
    async open(browser) {
      const page = await browser.open('https://www.npmjs.com/search?q=markdown');
      await page.locator('packglance-widget >>> [data-expand]').click();
      return page;
    },
    widget: 'npm-search',
    shows: ({ packages }) => packages.length > 0 && packages.some(({ stats }) => 'trend' in stats),
  },
];
