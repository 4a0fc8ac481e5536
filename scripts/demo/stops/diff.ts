import { diffQuery } from '../../../utils/domain/query/build.ts';
import type { Stop } from '../stop.ts';
import { HIJACKED } from '../world/hijack.ts';

const { name, lastUsual, version } = HIJACKED;

export const stops: Stop[] = [
  {
    name: 'app-diff',
    title: `What the hijacked release of ${name} changed`,
    async open(browser) {
      const page = await browser.openApp(diffQuery(name, lastUsual, version));
      await page.waitForSelector('[data-file="setup.js"] .diff-line');
      return page;
    },
    shows: ({ text }) => text.includes('broke with') && text.includes('No release notes'),
    fullPage: true,
  },
];
