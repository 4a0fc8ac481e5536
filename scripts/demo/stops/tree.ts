import { showSections } from '../../browsers/sections.ts';
import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP } from '../world/names.ts';
import { HEAVY } from '../world/tree.ts';

export const stops: Stop[] = [
  {
    name: 'app-tree',
    title: `The app on pkg:${HEAVY}: what it installs, with a hijacked release in its tree`,
    async open(browser) {
      const page = await showSections(await browser.openApp(`pkg:${HEAVY}`), 'what-it-installs');
      await page.$eval('.pkg-jump [href="#part-what-it-installs"]', (link) => (link as HTMLElement).click());
      return page;
    },
    shows: (surface) =>
      hasFigures('install-size', 'tree-advisories', 'stars')(surface) &&
      surface.packages.some(({ flags }) => flags.includes('unusual-release')),
  },
  {
    name: 'app-compare-size',
    title: `The install sizes of ${HEAVY} and ${FLAGSHIP}`,
    open: (browser) => browser.openApp(`${HEAVY} vs ${FLAGSHIP}`),
    shows: ({ packages }) => packages.length > 0 && packages.every(({ stats }) => 'install-size' in stats),
    fullPage: true,
  },
  {
    name: 'npm-install-size',
    title: `The widget on the npm page of ${HEAVY}, with its details opened`,
    async open(browser) {
      const page = await browser.open(`https://www.npmjs.com/package/${HEAVY}`);
      await page.locator('packglance-widget >>> [data-expand]').click();
      return page;
    },
    widget: 'npm-package',
    shows: hasFigures('install-size', 'exposure'),
  },
];
