import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import type { FileSpecs } from '../../scripts/stand-in/world/repository.ts';
import { editCache } from '../support/cache.ts';
import {
  inEachBrowser,
  readShared,
  readSurface,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { auditWidget, GITHUB } from '../support/github.ts';
import { click, endEarlierRequests, waitForCacheWrites } from '../support/waits.ts';

const inWidget = (selector: string) => `packglance-widget >>> ${selector}`;
const WHOLE_ROW = { stats: ['version', 'latest-version', 'weekly-downloads'] };

const keysOn = (page: Page) =>
  page.$$eval(inWidget('[data-dependency]'), (rows) =>
    rows.map((row) => row.getAttribute('data-dependency')),
  );

inEachBrowser('the manifest widget', (session) => {
  function open(name: string, files: FileSpecs, path = 'package.json', isPrivate = false) {
    const sha = session.world.addRepository({ repository: `acme/${name}`, private: isPrivate }).commit(files);
    return session.open(`${GITHUB}/acme/${name}/blob/${sha}/${path}`);
  }

  test('sums a file up in one line, and opens into its rows', async () => {
    const { world, standIn } = session;
    world.addPackage(
      { name: 'fresh', versions: ['1.0.0', '1.2.0'], downloads: 10 },
      { name: 'old', versions: ['1.0.0', '1.4.0', '3.0.0'], downloads: 300 },
      { name: 'real-width', versions: ['4.2.3'], downloads: 20 },
      { name: 'left-pad', versions: ['1.3.0'], deprecated: 'Use padStart.', downloads: 5 },
      { name: '@s/listed', versions: ['2.0.0', '2.1.0'], downloads: 1 },
      ...['menu', 'utils', 'width-cjs', 'on-jsr'].map((name) => ({ name })),
    );
    world.addAdvisory({ id: 'GHSA-old', package: 'old', fixed: '2.0.0' });
    const manifest = {
      dependencies: {
        fresh: '^1.0.0',
        old: '^1.0.0',
        'width-cjs': 'npm:real-width@^4.2.0',
        menu: 'git+https://github.com/a/menu.git',
        utils: 'workspace:*',
        'on-jsr': 'jsr:^1',
        '@s/listed': 'catalog:',
      },
      devDependencies: { 'left-pad': '1.3.0', absent: '^1.0.0' },
    };
    const files = {
      'pnpm-workspace.yaml': 'catalog:\n  "@s/listed": ~2.0.0\n',
      'apps/web/package.json': `\uFEFF${JSON.stringify(manifest, null, 2).replaceAll('\n', '\r\n')}`,
    };
    const page = await open('mixed', files, 'apps/web/package.json');
    const summary = '9 dependencies 1 vulnerable 1 deprecated 2 outdated 1 not found on npm 3 not looked up';
    expect(
      (await waitForSurface(page, (surface) => surface.text.includes(summary) && surface)).packages,
    ).toEqual([]);
    expect(standIn.requests({ service: 'downloads' })).toEqual([]);

    await page.focus(inWidget('[data-expand]'));
    await page.keyboard.press('Enter');
    const old = await waitForPackage(page, 'old', WHOLE_ROW);
    expect(old).toMatchObject({
      stats: { version: '1.4.0', 'latest-version': '3.0.0', 'weekly-downloads': '2100' },
    });
    expect(old.flags.sort()).toEqual(['outdated', 'vulnerable']);
    expect(old.text).toContain('2 majors behind');
    expect((await waitForPackage(page, 'real-width', WHOLE_ROW)).text).toContain('as width-cjs');
    expect((await waitForPackage(page, '@s/listed', WHOLE_ROW)).stats.version).toBe('2.0.0');
    await waitForSurface(page, ({ text }) => /Replace with \S*padStart/.test(text));
    const named = /menu|utils|width-cjs|on-jsr/;
    expect(standIn.serviceRequests().filter(({ path, body }) => named.test(path + body))).toEqual([]);
    expect(standIn.requests({ service: 'osv', body: 'absent' })).toEqual([]);

    await page.click(inWidget('th.number button'));
    await expect
      .poll(async () => (await keysOn(page)).slice(0, 4))
      .toEqual(['old', 'width-cjs', 'fresh', '@s/listed']);
    await page.click(inWidget('input[value="outdated"]'));
    await expect.poll(() => keysOn(page)).toEqual(['old', '@s/listed']);
    await page.click(inWidget('input[value="all"]'));
    expect(await auditWidget(page)).toEqual([]);
    await page.type(inWidget('input[type="search"]'), 'CJS');
    await expect.poll(() => keysOn(page)).toEqual(['width-cjs']);
  });

  session.testOnce('150 dependencies need no full packument, and go in batches', async () => {
    const { world, standIn } = session;
    const names = Array.from({ length: 150 }, (_, at) => (at < 120 ? `many-${at}` : `@many/p${at}`));
    world.addPackage(...names.map((name) => ({ name, versions: ['1.0.0', '2.0.0'] })));
    const ranges = (list: string[]) =>
      Object.fromEntries(list.map((name, at) => [name, at % 10 ? '^2.0.0' : '^1.0.0']));
    const page = await open('many', {
      'package.json': {
        dependencies: ranges(names.slice(0, 120)),
        devDependencies: ranges(names.slice(120)),
      },
    });
    await waitForSurface(page, ({ text }) =>
      /^150 dependencies 15 outdated newest in range, no lockfile Packglance$/.test(text),
    );
    await page.click(inWidget('[data-expand]'));
    await waitForPackage(page, 'many-0', WHOLE_ROW);
    expect(standIn.requests({ kind: 'packument' })).toEqual([]);
    expect(standIn.serviceRequests({ service: 'osv' })).toHaveLength(1);
    expect(standIn.requests({ service: 'registry', path: '/latest' })).toHaveLength(150);
    expect(standIn.requests({ service: 'downloads', path: 'many' })).toHaveLength(1);

    // A scoped name costs a request of its own, so it waits until its row is seen.
    await page.$eval(inWidget('[data-package="@many/p149"]'), (row) => row.scrollIntoView());
    await waitForPackage(page, '@many/p149', WHOLE_ROW);
    expect(standIn.requests({ status: 429 })).toEqual([]);
  });

  session.testOnce('gives the line of broken JSON', async () => {
    await endEarlierRequests(session);
    const page = await open('broken', { 'package.json': '{\r\n  "name": "a",\r\n  "version" "1"\r\n}' });
    expect((await waitForState(page, 'error')).text).toContain('Broken JSON on line 3');
    expect(session.standIn.serviceRequests()).toEqual([]);
  });

  session.testOnce('never calls unchecked rows clear', async () => {
    session.world.addPackage({ name: 'unscreened' });
    session.standIn.fail({ service: 'osv' }, 'wrong-shape');
    const page = await open('unscreened', { 'package.json': { dependencies: { unscreened: '*' } } });
    const { text } = await waitForSurface(
      page,
      (surface) => surface.text.includes('advisories not checked') && surface,
    );
    expect(text).not.toContain('none outdated');
  });

  session.testOnce(
    'findings from an expired cache never count as current, however the table is scrolled',
    async () => {
      const { world, standIn } = session;
      const names = Array.from({ length: 60 }, (_, at) => `aged-${String(at).padStart(2, '0')}`);
      world.addPackage(...names.map((name) => ({ name })));
      const page = await open('aged', {
        'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
      });
      await waitForSurface(page, ({ text }) => text.includes('none outdated'));
      const app = await session.open('app.html?view=about');
      await waitForCacheWrites(app);
      await editCache(app, { age: 7_200_000, kinds: ['advisory-ids'] });
      await session.stopBackground();
      world.addAdvisory({ id: 'GHSA-since', package: 'aged-30' });

      /** Scrolls to a row, waits until the widget has seen it there, and gives the widget's text. */
      async function scrollTo(name: string) {
        await page.$eval(inWidget(`[data-package="${name}"]`), (row) => row.scrollIntoView());
        await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 400)));
        return (await readSurface(page)).text;
      }

      const refresh = standIn.hold({ kind: 'querybatch' });
      const heal = standIn.fail({ kind: 'querybatch' }, 'wrong-shape');
      await page.bringToFront();
      await page.reload();
      await refresh.arrived;
      await click(page, inWidget('[data-expand]'));
      await waitForPackage(page, 'aged-00', WHOLE_ROW);
      expect(await scrollTo('aged-59')).toMatch(/^60 dependencies checking, 0 of 60/);

      refresh.release();
      await waitForSurface(page, ({ flags }) => flags.includes('stale-data'));
      const failed = await scrollTo('aged-00');
      expect(failed).toMatch(/Showing data from 2 hours ago\. OSV/);
      expect(failed).not.toContain('none outdated');

      heal();
      await waitForSurface(page, ({ text }) =>
        /^60 dependencies 1 vulnerable newest in range, no lockfile Packglance(?! Showing)/.test(text),
      );
    },
  );

  test('sends nothing from a private repository before the click', async () => {
    await endEarlierRequests(session);
    const { world, standIn } = session;
    world.github.signedIn = true;
    world.addPackage({ name: 'inner' });
    const page = await open(
      'private',
      { 'package.json': { dependencies: { inner: '*' } } },
      'package.json',
      true,
    );
    await waitForState(page, 'empty');
    expect([...standIn.serviceRequests(), ...standIn.requests({ kind: 'raw' })]).toEqual([]);
    await page.click(inWidget('.consent button'));
    await waitForSurface(page, ({ text }) => text.includes('none outdated, deprecated or vulnerable'));
    await page.reload();
    await waitForState(page, 'empty');
  });

  sharedTest(
    'stands above the code of the saved file view, which does not say that it is public',
    async () => {
      const url = `${GITHUB}/okf-memory/okf-agent-memory/blob/main/package.json`;
      session.world.addPage(url, readShared('pages/github/blob-2026-09-readme-fragment.html'));
      const page = await session.open(url);
      expect((await waitForState(page, 'empty')).text).toContain('Look up');
      expect(await page.$('packglance-widget + #repos-sticky-header')).not.toBeNull();
    },
  );
});
