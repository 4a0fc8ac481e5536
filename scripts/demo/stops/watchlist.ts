import { openSampleWatchlist } from '../sample-watchlist.ts';
import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP } from '../world/names.ts';

export const stops: Stop[] = [
  {
    name: 'app-watchlist',
    title: 'The watchlist, checked after importing a sample export that is two weeks old',
    open: openSampleWatchlist,
    shows: (surface) =>
      'unseen-changes' in surface.stats &&
      hasFigures('version', 'weekly-downloads')(surface) &&
      !/Checked \d/.test(surface.text),
    fullPage: true,
  },
  {
    name: 'app-adoption',
    title: `The adoption of ${FLAGSHIP}’s versions, from the same sample`,
    async open(browser) {
      await openSampleWatchlist(browser);
      const page = await browser.openApp(`pkg:${FLAGSHIP}`);
      const section = await page.waitForSelector('#adoption:has(canvas)');
      await page.waitForSelector('[data-stat=range-downloads]');
      await section?.evaluate((element) => element.scrollIntoView());
      return page;
    },
    shows: hasFigures('adoption-since'),
  },
];
