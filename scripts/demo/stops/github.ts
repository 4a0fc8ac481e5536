import { waitForState } from '../../browsers/contract.ts';
import { hasFigures, type Stop } from '../stop.ts';
import { FLAGSHIP, GITHUB_OWNER, ORG } from '../world/names.ts';
import { SAMPLE_APP, SAMPLE_FORK } from '../world/repositories.ts';

const HOME = `https://github.com/${GITHUB_OWNER}`;

export const stops: Stop[] = [
  {
    name: 'github-repo',
    title: `The widget on the repository of ${FLAGSHIP}`,
    open: (browser) => browser.open(`${HOME}/${FLAGSHIP}`),
    widget: 'github-repo',
    shows: hasFigures('version', 'published', 'weekly-downloads', 'trend'),
  },
  {
    name: 'github-monorepo',
    title: `The widget on the monorepo of @${ORG}`,
    open: (browser) => browser.open(`${HOME}/${ORG}`),
    widget: 'github-repo',
    shows: ({ packages }) =>
      packages.length > 1 && packages.every(({ stats }) => 'weekly-downloads' in stats),
  },
  {
    name: 'github-folder',
    title: 'The widget on one workspace of that monorepo',
    open: (browser) => browser.open(`${HOME}/${ORG}/tree/main/packages/router`),
    widget: 'github-repo',
    shows: hasFigures('version', 'weekly-downloads'),
  },
  {
    name: 'github-fork',
    title: 'The widget on a fork',
    open: (browser) => browser.open(`https://github.com/${SAMPLE_FORK}`),
    widget: 'github-repo',
    shows: ({ flags }) => flags.includes('unverified-repo'),
  },
  {
    name: 'github-manifest',
    title: 'The widget on a package.json',
    async open(browser) {
      const page = await browser.open(`https://github.com/${SAMPLE_APP}/blob/main/package.json`);
      await waitForState(page, 'ready', { widget: 'github-manifest' });
      await page.click('packglance-widget >>> [data-expand]');
      return page;
    },
    widget: 'github-manifest',
    shows: ({ packages }) =>
      packages.length > 0 && packages.every(({ stats }) => 'weekly-downloads' in stats),
  },
  {
    name: 'popup-repository',
    title: 'The popup on a pasted GitHub address',
    open: (browser) => browser.openPopup(`${HOME}/${ORG}`),
    shows: hasFigures('weekly-downloads'),
  },
];
