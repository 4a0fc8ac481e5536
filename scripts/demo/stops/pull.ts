import { waitForState } from '../../browsers/contract.ts';
import type { Stop } from '../stop.ts';
import { PULL_REQUEST_URL } from '../world/pull-request.ts';

export const stops: Stop[] = [
  {
    name: 'github-pull',
    title: 'The dependencies that a pull request changes',
    async open(browser) {
      const page = await browser.open(PULL_REQUEST_URL);
      await waitForState(page, 'ready', { widget: 'github-pull' });
      await page.click('packglance-widget >>> [data-expand]');
      await page.mouse.move(0, 0);
      return page;
    },
    widget: 'github-pull',
    shows: ({ text, packages }) =>
      /\b(\d+) of \1 checked/.test(text) &&
      packages.some(({ flags }) => flags.includes('malicious')) &&
      packages.every(({ stats }) => 'size-change' in stats) &&
      packages.slice(0, 3).every(({ stats }) => 'weekly-downloads' in stats),
  },
];
