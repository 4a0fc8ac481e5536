import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import {
  addExtremes,
  GIANT_FOLDER,
  GIANT_REPOSITORY,
  GIANT_USER,
} from '../../scripts/demo/world/extremes.ts';
import { buildDemoWorld } from '../../scripts/demo/world/index.ts';
import { LOCKED_APP } from '../../scripts/demo/world/lockfile.ts';
import { GIANT, GIANT_ORG } from '../../scripts/demo/world/names.ts';
import { inEachBrowser, NPM, showSections, waitForPackage } from '../support/e2e.ts';
import { click, waitForEffects, waitForText } from '../support/waits.ts';

const GITHUB = 'https://github.com';
const query = (page: string, text: string) => `${page}.html?q=${encodeURIComponent(text)}`;

/** Runs in the page. Finds rows of figures that wrap, tables that scroll in a wide window, and text that sticks out of its surface. */
function layoutFaults(): string[] {
  const widgets = [...document.querySelectorAll('packglance-widget')];
  const roots =
    widgets.length > 0 ? widgets.map((host) => host.shadowRoot.querySelector('.root')) : [document.body];
  const faults: string[] = [];
  for (const root of roots) {
    for (const row of root.querySelectorAll('.stats:has([data-stat=weekly-downloads])')) {
      const tops = [...row.children].slice(0, 3).map((stat) => stat.getBoundingClientRect().top);
      // Beside a list of concerns, an owner's figures are a column by design.
      if (getComputedStyle(row).display === 'flex' && new Set(tops).size > 1)
        faults.push(`wraps: ${row.textContent}`);
    }
    for (const box of root.querySelectorAll('.table-box'))
      if (innerWidth >= 800 && box.scrollWidth > box.clientWidth + 1)
        faults.push(`scrolls: ${box.textContent}`);
    const edge = root.getBoundingClientRect().right + 1;
    for (const element of root.querySelectorAll('a, data, dd, h1, h2, h3, p, strong, td')) {
      let isClipped = false;
      for (let outer = element.parentElement; outer && outer !== root; outer = outer.parentElement)
        isClipped ||= getComputedStyle(outer).overflowX !== 'visible';
      if (!isClipped && element.getBoundingClientRect().right > edge)
        faults.push(`sticks out: ${element.textContent}`);
    }
  }
  return faults;
}

/** In the page itself, or in any of its widgets. */
const hasDownloads = (page: Page) =>
  page.waitForFunction(() => {
    const widgets = [...document.querySelectorAll('packglance-widget')].map((host) => host.shadowRoot);
    const has = (selector: string) => [document, ...widgets].some((root) => root?.querySelector(selector));
    return has('[data-stat=weekly-downloads]') && !has('.stat-row .skeleton');
  });

// The test browsers' font, DejaVu Sans, is among the widest.
inEachBrowser('extreme names and figures', (session) => {
  beforeAll(() => addExtremes(session.world));

  async function expectToFit(page: Page, widths: number[]) {
    for (const width of widths) {
      await page.setViewport({ width, height: 900 });
      await waitForEffects(page);
      expect(await page.evaluate(layoutFaults), `at ${width} px`).toEqual([]);
    }
  }

  test('fit in the popup, reached by npm’s short link', async () => {
    const page = await session.openPopup(`npmjs.com/${GIANT}`);
    await hasDownloads(page);
    await expectToFit(page, [440, 340]);
  });

  session.testOnce.each([
    ['popup-owner', query('popup', `@${GIANT_ORG}`), [440]],
    ['popup-search', query('popup', 'templates'), [440]],
    ['popup-compare', query('popup', `${GIANT} vs @${GIANT_ORG}/core`), [440]],
    ['app-package', query('app', GIANT), [1280, 360]],
    ['app-owner', query('app', `@${GIANT_ORG}`), [1280, 360]],
    ['app-compare', query('app', `${GIANT} vs @${GIANT_ORG}/core`), [1280, 360]],
    ['npm-package', `${NPM}/package/${GIANT}`, [1280, 1000]],
    ['npm-owner', `${NPM}/org/${GIANT_ORG}`, [1280, 400]],
    ['npm-search', `${NPM}/search?q=templates`, [1280]],
    ['github-monorepo', `${GITHUB}/${GIANT_REPOSITORY}`, [1280]],
    ['github-folder', `${GITHUB}/${GIANT_REPOSITORY}/tree/main/${GIANT_FOLDER}`, [1280, 800]],
  ])('fit in %s', async (view, address, widths) => {
    const page = await session.open(address);
    if (view === 'app-package') await showSections(page);
    await hasDownloads(page);
    await expectToFit(page, widths);
  });

  session.testOnce.each([
    ['github-manifest', 'blob/main/package.json'],
    ['github-pull', 'pull/1/files'],
  ])('fit in %s', async (_, path) => {
    const page = await session.open(`${GITHUB}/${GIANT_USER}/${path}`);
    await click(page, 'packglance-widget >>> [data-expand]');
    await hasDownloads(page);
    await expectToFit(page, [1280, 800]);
  });

  session.testOnce('a list cuts the scope that its names share, and not what tells them apart', async () => {
    const page = await session.openPopup(`@${GIANT_ORG}`);
    await waitForPackage(page, GIANT, { stats: ['weekly-downloads'] });
    const hidden = await page.$eval(`[data-package="@${GIANT_ORG}/core"] .row-title`, (title) => {
      return (
        title.querySelector('strong').getBoundingClientRect().right - title.getBoundingClientRect().right
      );
    });
    expect(hidden).toBeLessThanOrEqual(1);
  });

  session.testOnce('fit in the watchlist', async () => {
    await click(await session.openPopup(GIANT), '[data-star=package]');
    const page = await session.open('app.html?view=watchlist');
    await waitForPackage(page, GIANT, { stats: ['weekly-downloads'] });
    await expectToFit(page, [1280, 360]);
  });

  session.testOnce('a query of one letter gives the package, and says why it is no search', async () => {
    session.world.addPackage({ name: 'q', downloads: 100 });
    const page = await session.openPopup('q');
    await waitForPackage(page, 'q');
    await waitForText(page, 'A search needs at least two letters.');
  });
});

inEachBrowser('a window at 200% zoom', (session) => {
  test('shows every column of a locked package.json', async () => {
    session.standIn.world = buildDemoWorld();
    const page = await session.open(`${GITHUB}/${LOCKED_APP}/blob/main/package.json`);
    await page.setViewport({ width: 640, height: 400 });
    await click(page, 'packglance-widget >>> [data-expand]');
    await hasDownloads(page);
    await page.waitForSelector('packglance-widget >>> .manifest-command');
    const hidden = await page.$eval(
      'packglance-widget >>> .table-box',
      (box) => box.scrollWidth - box.clientWidth,
    );
    expect(hidden).toBeLessThanOrEqual(1);
  });
});
