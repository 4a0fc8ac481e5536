import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, expect, test } from 'vitest';
import { audit } from '../support/audit.ts';
import { addDays, inEachBrowser, NPM, readSurface, waitForPackage, waitForSurface } from '../support/e2e.ts';
import { ask, click, press } from '../support/waits.ts';

const WATCHLIST = 'app.html?view=watchlist';
const folder = mkdtempSync(join(tmpdir(), 'packglance-import-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const stored = (page: Page, key: string) =>
  page.evaluate(async (key) => (await chrome.storage.local.get(key))[key]?.value, key);
const badge = (page: Page) => page.evaluate(() => chrome.action.getBadgeText({}));
const upload = async (page: Page, path: string) =>
  (await page.waitForSelector('input[type=file]')).uploadFile(path);
const waitForText = (page: Page, text: string) =>
  waitForSurface(page, (surface) => surface.text.includes(text) && surface, { timeout: 90_000 });
const newsOn = (page: Page) =>
  page.$$eval('[data-news]', (rows) => rows.map(({ dataset }) => `${dataset.news} ${dataset.newsOf}`));

async function roundAfter(page: Page, startedAt = 0) {
  await expect
    .poll(
      async () => {
        const round = await stored(page, 'round');
        return round?.startedAt > startedAt && round.finishedAt !== null;
      },
      { timeout: 150_000, interval: 250 },
    )
    .toBe(true);
  // The alarms are set after the round is stored, this one last. Until then they would replace one that a test sets.
  const resumesEvery = () =>
    page.evaluate(async () => (await chrome.alarms.get('watch-resume'))?.periodInMinutes ?? null);
  await expect.poll(resumesEvery).toBeNull();
}

/** Rings the daily alarm, and waits for its round. */
async function nextDay(page: Page) {
  const { startedAt } = await stored(page, 'round');
  await page.evaluate(() => chrome.alarms.create('watch-daily', { when: Date.now() }));
  await roundAfter(page, startedAt);
}

inEachBrowser(
  'the watchlist',
  (session) => {
    test('tells what changed since a star was set, and saves each week of adoption', {
      timeout: 240_000,
    }, async () => {
      const { world, standIn } = session;
      world.lastCountedDay = addDays(world.lastCountedDay, -7);
      world.addPackage({ name: 'alpha', maintainers: ['ann'] }, { name: 'beta' });
      const site = await session.open(`${NPM}/package/alpha`);
      await click(site, 'packglance-widget >>> [data-star]');
      await site.waitForSelector('packglance-widget >>> [data-star][aria-pressed=true]');
      await site.close();
      const home = await session.openPopup();
      await ask(home, 'setStar', { kind: 'package', name: 'beta', isStarred: true });
      await expect.poll(() => stored(home, 'adoption:beta')).toBeTruthy();
      await roundAfter(home);
      expect(await badge(home)).toBe('');
      expect(await home.evaluate(() => chrome.alarms.get('watch-daily'))).toMatchObject({
        periodInMinutes: 1440,
      });

      world.lastCountedDay = addDays(world.lastCountedDay, 7);
      world.addPackage(
        {
          name: 'alpha',
          versions: ['1.0.0', '2.0.0'],
          maintainers: ['ann', 'bob'],
          downloads: (_, age) => (age < 7 ? 2000 : 1000),
          versionDownloads: { '1.0.0': 10_500, '2.0.0': 3500 },
        },
        { name: 'beta', deprecated: 'Use <b>alpha</b>' },
      );
      world.addAdvisory({ id: 'GHSA-test-0000-0001', package: 'alpha', fixed: '2.0.0' });
      await ask(home, 'clearCache');
      await nextDay(home);
      await expect.poll(() => badge(home)).toBe('6');
      await waitForText(home, '6 changes on your watchlist');
      await ask(home, 'changeSettings', { badge: false });
      await expect.poll(() => badge(home)).toBe('');
      await ask(home, 'changeSettings', { badge: true });
      await expect.poll(() => badge(home)).toBe('6');

      const page = await session.open(WATCHLIST);
      const { stats } = await waitForPackage(page, 'alpha', { stats: ['weekly-downloads'] });
      expect(stats).toMatchObject({ version: '2.0.0', 'weekly-downloads': '14000' });
      await expect.poll(() => badge(page)).toBe('');
      expect(await newsOn(page)).toEqual([
        'advisory alpha',
        'maintainers alpha',
        'deprecated beta',
        'trend alpha',
        'milestone alpha',
        'release alpha',
      ]);
      expect((await readSurface(page)).text).toContain('Use <b>alpha</b>');
      expect(await audit(session, page)).toEqual([]);
      await page.reload();
      await waitForText(page, 'No changes.');

      await nextDay(page);
      expect(standIn.serviceRequests({ kind: 'versions', path: 'alpha' })).toHaveLength(2);
      const details = await session.openApp('pkg:alpha');
      await details.waitForSelector('#adoption canvas');
      expect(
        await details.$$eval('#adoption tbody tr', (rows) => rows.map((row) => row.textContent)),
      ).toEqual(['2.x0%25%', '1.x100%75%']);
      expect(await details.$eval('[data-stat=adoption-since]', (time) => time.dateTime)).toBe(
        addDays(world.lastCountedDay, -13),
      );
      expect(await audit(session, details, '#adoption')).toEqual([]);
    });

    session.testOnce('never takes a failed check for a quiet one, or for a change', async () => {
      const { world, standIn } = session;
      world.addPackage({ name: 'gamma' });
      const page = await session.open(WATCHLIST);
      await ask(page, 'setStar', { kind: 'package', name: 'gamma', isStarred: true });
      await waitForText(page, 'No changes.');
      await roundAfter(page);
      // The table reads the latest release too, and must not put the next one in the cache.
      await page.$eval('[data-package=gamma]', (row) => row.scrollIntoView());
      await expect
        .poll(() =>
          standIn.serviceRequests({ service: 'osv', body: /gamma.{0,40}1\.0\.0|1\.0\.0.{0,40}gamma/ }),
        )
        .not.toEqual([]);

      world.addPackage({ name: 'gamma', versions: ['1.0.0', '1.1.0'] });
      await ask(page, 'clearCache');
      const mend = standIn.fail({ service: 'registry' }, 'wrong-shape');
      await press(page, 'Check now');
      const { text } = await waitForText(page, '1 of 1 could not be fully checked');
      expect(text).not.toContain('No changes');
      expect(await newsOn(page)).toEqual([]);

      mend();
      await press(page, 'Check now');
      await waitForText(page, '1.1.0 is out, up from 1.0.0.');
    });

    test('resumes a large owner after the worker and its alarms are gone', { timeout: 300_000 }, async () => {
      const { world, standIn } = session;
      const count = session.name === 'chromium' ? 1000 : 140;
      const names = Array.from({ length: count }, (_, index) => `many-${String(index).padStart(4, '0')}`);
      world.addPackage(...names.map((name) => ({ name, maintainers: ['prolific'], downloads: 10 })));
      const hold = standIn.hold({ kind: 'version', path: 'many-0128' });
      const page = await session.open(WATCHLIST);
      await ask(page, 'setStar', { kind: 'owner', name: 'prolific', isStarred: true });
      await hold.arrived;
      await waitForText(page, 'Checked 129 of');
      await ask(page, 'clearCache');
      await page.evaluate(() => chrome.alarms.clearAll());
      await session.closePages();
      await session.stopBackground();
      hold.release();

      const again = await session.open(WATCHLIST);
      await roundAfter(again);
      await waitForText(again, 'No changes.');
      expect(await stored(again, `package:${names.at(-1)}`)).toMatchObject({ weekly: 70, advisories: [] });
      expect(standIn.serviceRequests({ kind: 'version', path: 'many-0127' })).toHaveLength(1);
      expect(standIn.serviceRequests({ kind: 'querybatch' })).toHaveLength(Math.ceil(count / 128));
      expect(standIn.serviceRequests({ kind: 'packument' })).toEqual([]);
      expect(standIn.serviceRequests({ status: 429 })).toEqual([]);
    });

    test('previews an import, merges it, and exports what can be imported again', {
      timeout: 240_000,
    }, async () => {
      const { world, standIn } = session;
      world.addPackage({ name: 'delta' });
      const page = await session.open(WATCHLIST);
      const large = fileOf('large.json', '');
      truncateSync(large, 51 * 1024 * 1024);
      await upload(page, large);
      await waitForText(page, 'large.json was not imported. The file is over 50 MB');

      const list = '\ufeffMy list\r\nname;note\r\n\r\ndelta;a\r\nnot a name;b\r\n@secret/thing;c\r\n';
      await upload(page, fileOf('list.csv', Buffer.from(list, 'utf16le')));
      const preview = await waitForText(page, 'Adds 2 stars');
      expect(preview.text).toContain('Line 5: “not a name”');
      expect(await stored(page, 'stars')).toBeUndefined();
      await click(page, '[data-import-preview] .primary');
      await roundAfter(page);
      await waitForText(page, 'Not on npm');
      const heard = standIn.serviceRequests((request) => JSON.stringify(request).includes('secret'));
      expect([...new Set(heard.map(({ service }) => service))]).toEqual(['registry']);

      await upload(page, 'tests/fixtures/format-1/export.json');
      const second = await waitForText(page, 'private repository acme/internal');
      expect(second.text).toContain('Requests to deps.dev: from on to off');
      expect(await audit(session, page)).toEqual([]);
      await click(page, '[data-import-preview] input[type=checkbox]');
      await click(page, '[data-import-preview] .primary');
      await waitForText(page, 'export.json was imported.');
      expect(await stored(page, 'consents')).toBeUndefined();

      await page.evaluate(() => {
        HTMLAnchorElement.prototype.click = function () {
          window.saved = fetch(this.href).then((reply) => reply.text());
        };
      });
      await press(page, 'Export');
      await page.waitForFunction(() => 'saved' in window);
      const text = await page.evaluate(() => window.saved);
      expect(JSON.parse(text).stars.package).toEqual([
        'delta',
        '@secret/thing',
        'alpha',
        '@acme/ui',
        'constructor',
      ]);
      await upload(page, fileOf('again.json', text));
      await waitForText(page, 'There is nothing new to import.');
    });

    test('keeps the stars of two tabs, and loses none to a full storage', async () => {
      session.world.addPackage({ name: 'one' }, { name: 'two' });
      const tabs = [await session.openPopup('pkg:one'), await session.openPopup('pkg:two')];
      for (const tab of tabs) await expect.poll(() => tab.$('[data-star]')).toBeTruthy();
      await Promise.all(tabs.map((tab) => tab.$eval('[data-star]', (star) => star.click())));
      const page = await session.open(WATCHLIST);
      const stars = async () => (await stored(page, 'stars'))?.package.toSorted();
      await expect.poll(stars).toEqual(['one', 'two']);
      // Firefox has no fixed quota to fill.
      if (session.name !== 'chromium') return;

      await expect.poll(() => stored(page, 'adoption:one')).toBeTruthy();
      await expect.poll(() => stored(page, 'adoption:two')).toBeTruthy();
      await roundAfter(page);
      await page.evaluate(async () => {
        const { local } = chrome.storage;
        await local.set({ filler: 'x'.repeat(local.QUOTA_BYTES - (await local.getBytesInUse()) - 60) });
      });
      await upload(page, 'tests/fixtures/format-1/export.json');
      await click(page, '[data-import-preview] .primary');
      await waitForText(page, 'could not save this, so nothing changed');
      expect(await stars()).toEqual(['one', 'two']);
    });
  },
  { isolate: true },
);
