import type { Page } from 'puppeteer-core';
import { waitForState } from '../../browsers/contract.ts';
import { dropFiles } from '../../browsers/drop-files.ts';
import type { Stop } from '../stop.ts';
import { buildDemoWorld } from '../world/index.ts';
import { LOCKED_APP, lockedAppFiles } from '../world/lockfile.ts';

const HOME = `https://github.com/${LOCKED_APP}`;

const showsRemedies: Stop['shows'] = ({ packages }) =>
  packages.some(({ flags }) => flags.includes('unusual-release')) &&
  packages.every(({ text }) => /clean version/i.test(text));

async function press(page: Page, selector: string): Promise<Page> {
  await page.locator(selector).click();
  return page;
}

async function opened(page: Page): Promise<Page> {
  await waitForState(page, 'ready');
  return press(page, 'packglance-widget >>> [data-expand]');
}

async function dropped(page: Page): Promise<Page> {
  await dropFiles(page, lockedAppFiles(buildDemoWorld()));
  return press(page, '.consent button');
}

export const stops: Stop[] = [
  {
    name: 'github-locked',
    title: 'The widget on a package.json that has a lockfile',
    open: async (browser) => opened(await browser.open(`${HOME}/blob/main/package.json`)),
    widget: 'github-manifest',
    shows: ({ text }) =>
      ['An update is enough', 'Nearest clean', 'No clean'].every((part) => text.includes(part)),
  },
  {
    name: 'github-lockfile',
    title: 'The widget on a lockfile',
    open: async (browser) => opened(await browser.open(`${HOME}/blob/main/package-lock.json`)),
    widget: 'github-lockfile',
    shows: showsRemedies,
  },
  {
    name: 'github-app',
    title: 'The same check on the repository of an app',
    open: async (browser) => press(await browser.open(HOME), 'packglance-widget >>> .repo-offer button'),
    widget: 'github-repo',
    shows: showsRemedies,
  },
  {
    name: 'popup-lockfile',
    title: 'A lockfile dropped on the popup',
    open: async (browser) => dropped(await browser.openPopup()),
    shows: showsRemedies,
  },
  {
    name: 'app-lockfile',
    title: 'A lockfile dropped on the app',
    open: async (browser) => dropped(await browser.openApp()),
    shows: showsRemedies,
  },
];
