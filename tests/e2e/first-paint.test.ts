import { expect, test } from 'vitest';
import {
  daysAgo,
  inEachBrowser,
  NPM,
  readShared,
  sharedTest,
  waitForPackage,
  waitForState,
} from '../support/e2e.ts';
import { ask, click, endEarlierRequests, waitForEffects } from '../support/waits.ts';

const WEEKLY = { stats: ['weekly-downloads', 'published'] };
/** Margins that fold into each other, and a line or two more or less. */
const MOST_MOVE = 48;

/** How far that element moves when the widgets are taken out, with no time for them to come back. */
const moveWithoutWidgets = (page, selector: string): Promise<number> =>
  page.$eval(selector, (element) => {
    const before = element.getBoundingClientRect().top;
    for (const widget of document.querySelectorAll('packglance-widget')) widget.remove();
    return Math.abs(element.getBoundingClientRect().top - before);
  });

inEachBrowser('the first paint on npm', (session) => {
  test('the sidebar has the widget’s room without the widget, unless that is turned off', async () => {
    session.world.addPackage({ name: 'roomy', downloads: 500 });
    const page = await session.open(`${NPM}/package/roomy`);
    await waitForPackage(page, 'roomy', { stats: ['major-share'] });
    expect(await moveWithoutWidgets(page, '#collaborators')).toBeLessThan(MOST_MOVE);

    const app = await session.open('app.html?view=about');
    await ask(app, 'changeSettings', { widgets: { 'npm-package': false } });
    await page.bringToFront();
    const gap = () =>
      page.$eval(
        'aside',
        (aside) => aside.querySelector('h3').getBoundingClientRect().top - aside.getBoundingClientRect().top,
      );
    await expect.poll(gap).toBeLessThan(MOST_MOVE);
    await ask(app, 'changeSettings', { widgets: { 'npm-package': true } });
  });

  test('a sidebar on a page that gets no widget has no hole', async () => {
    const url = `${NPM}/package/roomy/access`;
    session.world.addPage(url, '<!doctype html><aside aria-label="Package sidebar"></aside>');
    const page = await session.open(url);
    await page.waitForSelector('#packglance-room');
    expect(await page.$eval('aside', (aside) => aside.offsetHeight)).toBe(0);
  });

  sharedTest('the sidebar of a saved page has the widget’s room', async () => {
    session.world.addPackage({ name: 'tslib', downloads: 500 });
    session.world.addPage(`${NPM}/package/tslib`, readShared('pages/npm/package-2024-02-tslib.html'));
    const page = await session.open(`${NPM}/package/tslib`);
    await waitForPackage(page, 'tslib', { stats: ['major-share'] });
    expect(await moveWithoutWidgets(page, '#collaborators')).toBeLessThan(MOST_MOVE);
  });

  test.each([
    ['/~owned', 'npm-owner', 'owned'],
    ['/search?q=listed', 'npm-search', 'listed'],
  ])('the rows of %s have room for the summary and for their own lines', async (path, widget, word) => {
    // Each case has packages of its own. With figures from the cache, the widget would never be loading.
    for (const at of [1, 2, 3, 4]) session.world.addPackage({ name: `${word}-${at}`, maintainers: [word] });
    session.standIn.hold({ kind: 'range' });
    const page = await session.open(NPM + path);
    await page.waitForFunction(() => document.querySelectorAll('packglance-widget[data-row]').length === 4);
    await waitForState(page, 'loading', { widget });
    await waitForEffects(page);
    expect(await moveWithoutWidgets(page, 'section:last-of-type p')).toBeLessThan(MOST_MOVE);
  });

  session.testOnce(
    'unusual releases fit the room of an owner’s widget, until their signals are unfolded',
    async () => {
      const hijacked = {
        version: '1.0.1',
        published: daysAgo(1),
        scripts: { postinstall: 'node x.js' },
        size: 900_000,
      };
      for (const at of [1, 2, 3]) {
        const versions = [
          { version: '1.0.0', published: daysAgo(90), provenance: true, size: 9000 },
          hijacked,
        ];
        session.world.addPackage({ name: `seized-${at}`, maintainers: ['seized'], versions });
      }
      const page = await session.open(`${NPM}/~seized`);
      await page.waitForSelector('packglance-widget >>> [data-attention="done"] [data-signal]');
      const height = () => page.$eval('[data-widget="npm-owner"]', (widget) => widget.offsetHeight);
      const folded = await height();
      await click(page, 'packglance-widget >>> [data-concern="unusual-release"] [data-expand]');
      await expect.poll(height).toBeGreaterThan(folded);
      await click(page, 'packglance-widget >>> [data-concern="unusual-release"] [data-expand]');
      await expect.poll(height).toBe(folded);
      expect(await moveWithoutWidgets(page, 'section p')).toBeLessThan(MOST_MOVE);
    },
  );

  // Firefox keeps the store of last answers closed to content scripts.
  if (session.name !== 'chromium') return;

  /** Whether the widget had figures as it entered the page, with no reply from npm. */
  async function startsWithFigures(name: string): Promise<boolean> {
    const page = await session.open('about:blank');
    await page.evaluateOnNewDocument(() => {
      const first = new Promise((resolve) =>
        new MutationObserver(() => {
          const root = document.querySelector('packglance-widget')?.shadowRoot;
          if (root) resolve(root.querySelector('[data-stat=weekly-downloads]') !== null);
        }).observe(document, { childList: true, subtree: true }),
      );
      Object.assign(window, { first });
    });
    const held = session.standIn.hold({ kind: 'range' });
    await page.goto(`${NPM}/package/${name}`);
    const hadFigures = await page.evaluate('window.first');
    held.release();
    await waitForPackage(page, name, { stats: [...WEEKLY.stats, 'major-share'] });
    await page.close();
    return hadFigures;
  }

  test('a page seen before starts with its figures without the worker, until the cache is cleared', async () => {
    session.world.addPackage({ name: 'familiar', downloads: 500 });
    expect(await startsWithFigures('familiar')).toBe(false);
    await endEarlierRequests(session);
    // With the database gone, the worker has no figures to give.
    const app = await session.open('app.html?view=about');
    await session.stopBackground();
    await app.evaluate(
      () =>
        new Promise((resolve) =>
          indexedDB.deleteDatabase('packglance-cache').addEventListener('success', resolve),
        ),
    );
    expect(await startsWithFigures('familiar')).toBe(true);

    await endEarlierRequests(session);
    await ask(app, 'clearCache');
    expect(await startsWithFigures('familiar')).toBe(false);
  });
});
