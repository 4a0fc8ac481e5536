import { waitForState } from '../../browsers/contract.ts';
import type { Stop } from '../stop.ts';
import { PULL_HEAD, PULL_REPOSITORY_URL, PULL_REQUEST_URL } from '../world/pull-request.ts';

const widget = 'github-pull';

function unfolded(name: string, title: string, url: string): Stop {
  return {
    name,
    title,
    async open(browser) {
      const page = await browser.open(url);
      await waitForState(page, 'ready', { widget });
      await page.click('packglance-widget >>> [data-expand]');
      await page.mouse.move(0, 0);
      return page;
    },
    widget,
    shows: ({ text, stats, packages }) =>
      /\b(\d+) of \1 checked/.test(text) &&
      'install-size-change' in stats &&
      packages.some(({ flags }) => flags.includes('malicious')) &&
      packages.every(({ stats }) => 'size-change' in stats) &&
      packages.slice(0, 3).every(({ stats }) => 'weekly-downloads' in stats),
  };
}

function folded(name: string, title: string, path: string): Stop {
  return {
    name,
    title,
    open: (browser) => browser.open(PULL_REPOSITORY_URL + path),
    widget,
    shows: ({ stats }) => 'needs-a-look' in stats && 'install-size-change' in stats,
  };
}

export const stops: Stop[] = [
  unfolded('github-pull', 'The dependencies that a pull request changes', PULL_REQUEST_URL),
  folded('github-conversation', 'The same review, where the pull request is merged', '/pull/1'),
  unfolded(
    'github-commit',
    'The dependencies that a commit changes',
    `${PULL_REPOSITORY_URL}/commit/${PULL_HEAD}`,
  ),
  folded('github-compare', 'The dependencies that differ between two branches', '/compare/main...update/1'),
];
