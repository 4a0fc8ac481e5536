import type { Page } from 'puppeteer-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { addFeatured } from '../../scripts/demo/world/featured.ts';
import { FLAGSHIP, GITHUB_OWNER, MAINTAINER, ORG } from '../../scripts/demo/world/names.ts';
import { addOwners } from '../../scripts/demo/world/owners.ts';
import { addPullRequest, PULL_REQUEST_URL } from '../../scripts/demo/world/pull-request.ts';
import { addRepositories, SAMPLE_APP } from '../../scripts/demo/world/repositories.ts';
import { audit, scrollsSideways } from '../support/audit.ts';
import {
  anyService,
  inEachBrowser,
  NPM,
  showSections,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { auditEveryTheme, GITHUB } from '../support/github.ts';
import { readFocus, tabAndEnter } from '../support/keyboard.ts';
import { ask, click, waitForText } from '../support/waits.ts';

const WIDGET = 'packglance-widget';
const PACKAGE = `pkg:${FLAGSHIP}`;
const MONOREPO = `${GITHUB}/${GITHUB_OWNER}/${ORG}`;
const WEEKLY = { stats: ['weekly-downloads'] };

const styleOf = (page: Page, selector: string, property: string): Promise<string> =>
  page.$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), property);

/** Puppeteer's own method does not take `forced-colors`. */
async function emulate(page: Page, name: string, value: string): Promise<void> {
  const client = await page.createCDPSession();
  await client.send('Emulation.setEmulatedMedia', { features: [{ name, value }] });
}

inEachBrowser(
  'accessibility',
  (session) => {
    beforeAll(() => {
      for (const add of [addFeatured, addOwners, addPullRequest, addRepositories]) add(session.world);
    });

    async function expectClean(page: Page, what: string, selector?: string): Promise<void> {
      expect.soft(await audit(session, page, selector), what).toEqual([]);
    }

    async function openDetails(page: Page): Promise<void> {
      await tabAndEnter(page, /^Size and exposure/);
      await waitForPackage(page, FLAGSHIP, { stats: ['exposure'] });
    }

    test('the popup’s views pass axe and fit 360 px', async () => {
      for (const q of ['', 'markdown', `@${MAINTAINER}`, MONOREPO, `${FLAGSHIP} vs marrowmark`]) {
        const page = await session.openPopup(q);
        await (q
          ? waitForSurface(page, ({ packages }) => packages[0]?.stats.trend)
          : waitForText(page, 'Compare'));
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
      await emulate(loading, 'prefers-reduced-motion', 'no-preference');
      await expect.poll(countAnimations).toBeGreaterThan(0);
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

    test('malware gets only the last usual version to install', async () => {
      const page = await session.openPopup('pkg:tintwhistle');
      await waitForPackage(page, 'tintwhistle', { flags: ['malicious'] });
      await expect
        .poll(() => page.$$eval('.install code', (commands) => commands.map((code) => code.textContent)))
        .toEqual(['npm i tintwhistle@2.3.0']);
      await expectClean(page, 'malware');
    });

    test('forced colours keep what is chosen apart, and 200% zoom fits', async () => {
      const page = await showSections(await session.openApp(PACKAGE));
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

    test('the widgets on GitHub pass axe in each of the site’s themes', async () => {
      const manifest = `${GITHUB}/${SAMPLE_APP}/blob/main/package.json`;
      for (const url of [`${GITHUB}/${GITHUB_OWNER}/${FLAGSHIP}`, manifest, PULL_REQUEST_URL]) {
        const page = await session.open(url);
        await waitForState(page, 'ready');
        if (url === manifest || url === PULL_REQUEST_URL) await click(page, `${WIDGET} >>> [data-expand]`);
        await waitForPackage(page, FLAGSHIP, WEEKLY);
        expect.soft(await auditEveryTheme(page), url).toEqual([]);
        await page.close();
      }
    }, 360_000);

    test('the remembered repositories pass axe', async () => {
      const settings = await session.open('app.html?view=settings');
      await ask(settings, 'rememberConsent', { owner: 'acme', repo: 'secret' });
      await waitForText(settings, 'acme/secret');
      await expectClean(settings, 'consents', '#private-repositories');
    });
  },
  { browsers: ['chromium'] },
);
