import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { addFeatured } from '../../scripts/demo/world/featured.ts';
import { FLAGSHIP, GITHUB_OWNER, MAINTAINER, ORG } from '../../scripts/demo/world/names.ts';
import { addPortfolios } from '../../scripts/demo/world/portfolios.ts';
import { addPullRequest, PULL_REQUEST_URL } from '../../scripts/demo/world/pull-request.ts';
import { addRepositories } from '../../scripts/demo/world/repositories.ts';
import { audit, scrollsSideways } from '../support/audit.ts';
import {
  anyService,
  inEachBrowser,
  NPM,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { GITHUB } from '../support/github.ts';
import { openFileChooser, readFocus, tabAndEnter, tabTo } from '../support/keyboard.ts';

const WIDGET = 'packglance-widget';
const PACKAGE = `pkg:${FLAGSHIP}`;
const MONOREPO = `${GITHUB}/${GITHUB_OWNER}/${ORG}`;
const WEEKLY = { stats: ['weekly-downloads'] };

const showing = (page: Page, wanted: string): Promise<unknown> =>
  waitForSurface(page, ({ text }) => text.includes(wanted), {}, wanted);

const styleOf = (page: Page, selector: string, property: string): Promise<string> =>
  page.$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), property);

/** Puppeteer's own method does not take `forced-colors`. */
async function emulate(page: Page, name: string, value: string): Promise<void> {
  const client = await page.createCDPSession();
  await client.send('Emulation.setEmulatedMedia', { features: [{ name, value }] });
}

async function expectFocusShown(page: Page): Promise<void> {
  expect(await readFocus(page)).toMatchObject({ hasRing: true });
}

inEachBrowser(
  'accessibility',
  (session) => {
    beforeAll(() => {
      for (const add of [addFeatured, addPortfolios, addPullRequest, addRepositories]) add(session.world);
    });

    async function expectClean(page: Page, what: string, selector?: string): Promise<void> {
      expect.soft(await audit(session, page, selector), what).toEqual([]);
    }

    async function openDetails(page: Page): Promise<void> {
      await tabAndEnter(page, /^Exposure and provenance/);
      await waitForPackage(page, FLAGSHIP, { stats: ['exposure'] });
    }

    test('the popup’s views pass axe and fit 360 px', async () => {
      for (const q of ['', 'markdown', `@${MAINTAINER}`, MONOREPO, `${FLAGSHIP} vs marrowmark`]) {
        const page = await session.openPopup(q);
        await (q
          ? waitForSurface(page, ({ packages }) => packages[0]?.stats.trend)
          : showing(page, 'Compare'));
        await expectClean(page, `popup ${q}`);
        await page.close();
      }
      const page = await session.openPopup(PACKAGE);
      await waitForPackage(page, FLAGSHIP, WEEKLY);
      await openDetails(page);
      await expectClean(page, 'popup details');
    });

    test('the app’s search and repository pass axe and fit 360 px', async () => {
      for (const q of ['markdown', MONOREPO, `${GITHUB}/${GITHUB_OWNER}/${FLAGSHIP}`]) {
        const page = await session.openApp(q);
        await waitForSurface(page, ({ packages }) => packages[0]?.stats.trend);
        await expectClean(page, `app ${q}`);
        await page.close();
      }
    });

    test('the widgets on npm pass axe: closed, opened and docked', async () => {
      const page = await session.open(`${NPM}/package/${FLAGSHIP}`);
      await waitForPackage(page, FLAGSHIP, WEEKLY);
      await expectClean(page, 'widget closed', WIDGET);
      await openDetails(page);
      await expectClean(page, 'widget opened', WIDGET);

      const search = await session.open(`${NPM}/search?q=markdown`);
      await search.locator(`${WIDGET} >>> [data-expand]`).click();
      await waitForSurface(search, ({ packages }) => packages[0]?.stats.trend, { widget: 'npm-search' });
      await expectClean(search, 'widget search', WIDGET);

      const { markup } = session.world.site;
      session.world.site.markup = 'bare';
      onTestFinished(() => void Object.assign(session.world.site, { markup }));
      const bare = await session.open(`${NPM}/package/${FLAGSHIP}`);
      await waitForPackage(bare, FLAGSHIP, WEEKLY);
      await expectClean(bare, 'widget docked', `${WIDGET}[data-docked]`);
      await tabAndEnter(bare, /^Fold/);
      await expect.poll(() => readFocus(bare)).toEqual({ name: 'Unfold Packglance', hasRing: true });
    });

    test('loading, empty and failed views pass axe, and nothing moves under reduced motion', async () => {
      const hold = session.standIn.hold(anyService);
      const loading = await session.openPopup('pkg:wickerslug@0.0.404');
      await loading.waitForSelector('.skeleton');
      const countAnimations = (): Promise<number> => loading.evaluate(() => document.getAnimations().length);
      expect(await countAnimations()).toBeGreaterThan(0);
      await emulate(loading, 'prefers-reduced-motion', 'reduce');
      await expect.poll(countAnimations).toBe(0);
      await expectClean(loading, 'loading');
      hold.release();
      await waitForState(loading, 'empty');
      await expectClean(loading, 'no such version');

      session.standIn.setOffline(true);
      const failed = await session.openPopup('pkg:never-asked');
      await waitForState(failed, 'error');
      await expectClean(failed, 'offline');
    });

    test('malware gets no install command to copy', async () => {
      const page = await session.openPopup('pkg:tintwhistle');
      await waitForPackage(page, 'tintwhistle', { flags: ['malicious'] });
      await page.waitForSelector('.install', { hidden: true });
      await expectClean(page, 'malware');
    });

    test('forced colours keep what is chosen apart, and 200% zoom fits', async () => {
      const page = await session.openApp(PACKAGE);
      await waitForPackage(page, FLAGSHIP, { stats: ['exposure', 'range-downloads'] });
      await emulate(page, 'forced-colors', 'active');
      expect(await page.evaluate(() => matchMedia('(forced-colors: active)').matches)).toBe(true);
      const canvas = await styleOf(page, 'html', 'background-color');
      expect(await styleOf(page, '.choice label:has(:checked)', 'background-color')).not.toBe(canvas);
      expect(await styleOf(page, '.pkg-jump a:not([aria-current])', 'border-bottom-style')).toBe('none');

      // A window of 1280 by 800, at 200%.
      await page.setViewport({ width: 640, height: 400, deviceScaleFactor: 2 });
      expect(await scrollsSideways(page)).toBe(false);
      expect(await styleOf(page, '.top', 'position')).toBe('static');
    });

    test('by keyboard: star, “This is me” and snooze', async () => {
      const page = await session.openApp(`@${MAINTAINER}`);
      await page.waitForSelector('[data-attention=done] [data-concern]');
      await tabAndEnter(page, /^Watch @/);
      await page.waitForSelector('[data-star=owner][aria-pressed=true]');
      await page.keyboard.press('Space');
      await page.waitForSelector('[data-star=owner][aria-pressed=false]');
      await tabAndEnter(page, /^This is me/);
      await page.waitForSelector('.owner-me[aria-pressed=true]');
      await tabAndEnter(page, /^Snooze/);
      await showing(page, '1 snoozed');
      const next = await page.$eval('.attention-name', (link) => link.textContent);
      expect(await readFocus(page)).toEqual({ name: next, hasRing: true });
    });

    test('by keyboard: the focus goes to a view that replaces another, and to rows that are added', async () => {
      const page = await session.openApp('markdown');
      await showing(page, 'results');
      await tabAndEnter(page, /^quillfern\s*5/);
      await waitForPackage(page, FLAGSHIP, { stats: ['exposure'] });
      await page.waitForSelector('main:focus');
      await tabAndEnter(page, /^Show 50 more/);
      await tabAndEnter(page, /^Show \d+ more$/);
      await page.waitForSelector('#part-exposure tbody a:focus-visible');
    });

    test('by keyboard: zoom a chart and reset it', async () => {
      const page = await session.openApp(PACKAGE);
      await waitForPackage(page, FLAGSHIP, { stats: ['range-downloads'] });
      const label = await page.$eval('#downloads .plot', (plot) => plot.ariaLabel);
      await tabTo(page, new RegExp(`^${label}$`));
      await page.waitForSelector('[data-hint=keyboard]', { visible: true });
      await page.keyboard.down('Shift');
      await page.keyboard.press('PageUp');
      await page.keyboard.up('Shift');
      await page.keyboard.press('Enter');
      await showing(page, 'Reset zoom');
      await expectFocusShown(page);
      await page.keyboard.down('Shift');
      await tabTo(page, /^Reset zoom/);
      await page.keyboard.up('Shift');
      await page.keyboard.press('Enter');
      await page.waitForFunction(() => !location.search.includes('from='));
      expect(await readFocus(page)).toEqual({ name: '1 year', hasRing: true });
    });

    test('by keyboard: import a list, and take a star off', async () => {
      const folder = mkdtempSync(join(tmpdir(), 'packglance-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, 'names.txt'), 'marrowmark\ninkbracken\n');
      const page = await session.open('app.html?view=watchlist');
      await showing(page, 'Import a file');
      await tabTo(page, /^Import a file/);
      const chooser = await openFileChooser(page);
      await chooser.accept([join(folder, 'names.txt')]);
      await page.waitForSelector('[data-import-preview] h3:focus');
      await tabAndEnter(page, /^Import$/);
      await waitForPackage(page, 'marrowmark', WEEKLY);
      await expectFocusShown(page);
      await tabAndEnter(page, /^Watch marrowmark/);
      await page.waitForSelector('[data-star][aria-label="Watch marrowmark"][aria-pressed=true]', {
        hidden: true,
      });
      await expectFocusShown(page);
    });

    test('by keyboard: unfold and copy a pull request’s changes', async () => {
      const page = await session.open(PULL_REQUEST_URL);
      await waitForState(page, 'ready');
      await tabAndEnter(page, /^\d+ added/);
      await waitForPackage(page, 'tintwhistle', { flags: ['malicious'] });
      await tabAndEnter(page, /^Copy as Markdown/);
      await expect.poll(() => readFocus(page)).toEqual({ name: 'Copied', hasRing: true });
    });

    test('by keyboard: give consent, and withdraw it', async () => {
      session.world.github.signedIn = true;
      const files = { 'package.json': { name: FLAGSHIP } };
      session.world.addRepository({ repository: 'acme/secret', private: true, files });
      const page = await session.open(`${GITHUB}/acme/secret`);
      await showing(page, 'Look up');
      await tabTo(page, /^Remember/);
      await page.keyboard.press('Space');
      await page.keyboard.down('Shift');
      await tabTo(page, /^Look up/);
      await page.keyboard.up('Shift');
      await page.keyboard.press('Enter');
      await waitForState(page, 'ready');
      await expectFocusShown(page);

      const settings = await session.open('app.html?view=settings');
      await showing(settings, 'acme/secret');
      await expectClean(settings, 'consents', '#private-repositories');
      await tabAndEnter(settings, /^Withdraw/);
      await showing(settings, 'You have not chosen');
      await expectFocusShown(settings);
    });
  },
  { browsers: ['chromium'] },
);
