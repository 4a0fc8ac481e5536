import { showSections } from '../../browsers/sections.ts';
import type { Stop } from '../stop.ts';
import { FLAGSHIP } from '../world/names.ts';

export const stops: Stop[] = [
  {
    name: 'app-readme',
    title: `The README of ${FLAGSHIP}`,
    async open(browser) {
      const page = await showSections(await browser.openApp(`pkg:${FLAGSHIP}`), 'readme');
      await page.waitForSelector('[data-readme] .hljs-addition');
      await page.$eval('#readme', (section) => section.scrollIntoView());
      return page;
    },
    shows: ({ text }) => text.includes('Upgrading from version 4'),
  },
];
