import { readdirSync, readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { readImport } from '@/utils/domain/import-export/read-import';
import { onlyStars } from '@/utils/domain/import-export/user-data';
import { ADOPTION_BYTES } from '@/utils/domain/watchlist/adoption';
import { bytesOf } from '@/utils/domain/watchlist/records';
import { readStored, transact } from '@/utils/store/stored';
import { readUserData } from '@/utils/store/user-data';
import { storedRun } from '@/utils/store/watchlist';
import { command, weeks } from '../watchlist/support';

const sample = (name: string) => readFileSync(`tests/fixtures/format-1/${name}.json`, 'utf8');
const STORAGE = JSON.parse(sample('storage-local'));
const { app, format, exportedAt, ...PARTS } = JSON.parse(sample('export'));
const { local } = fakeBrowser.storage;

const exported = async () => JSON.parse(await command('exportData'));
const exportWith = (parts: object) => readImport(JSON.stringify({ app, format, ...parts }));

beforeEach(() => {
  vi.restoreAllMocks();
  fakeBrowser.reset();
});

// These samples are what the first release wrote. Never change them to make a test pass.
describe('format 1', () => {
  test('opens whole from storage.local', async () => {
    await local.set(STORAGE);
    expect(await exported()).toMatchObject(PARTS);
    expect(await readStored(storedRun)).toMatchObject(STORAGE.round.value);
    expect((await transact(readUserData)).packages[2]).toMatchObject(STORAGE['package:constructor'].value);
  });

  test.each([
    ['some third parties on', PARTS.settings.services, true],
    ['every third party off', { osv: false, depsDev: false, jsDelivr: false, github: false }, false],
  ])('with %s gives ecosyste.ms the same, stored or exported', async (_, services, ecosystems) => {
    const settings = { ...PARTS.settings, services };
    const expected = { ...settings, services: { ...services, ecosystems } };
    await local.set({ settings: { format: 1, value: settings } });
    expect((await exported()).settings).toMatchObject(expected);

    await local.clear();
    const file = exportWith({ settings });
    expect(file.skipped).toEqual([]);
    await command('importData', file.incoming);
    expect((await exported()).settings).toMatchObject(expected);
  });

  test('opens whole from an export', async () => {
    const file = readImport(sample('export'));
    expect(file.skipped).toEqual([]);
    await command('importData', file.incoming);
    expect(await exported()).toMatchObject({ app, format, ...PARTS });
  });
});

test('an export has a part for each thing that is stored, except the agreement and the queue', async () => {
  const keys = readdirSync('utils/store').flatMap((file) =>
    [...readFileSync(`utils/store/${file}`, 'utf8').matchAll(/\bkey: '([^']+)'/g)].map(([, key]) => key),
  );
  await local.set(STORAGE);
  const text = await command('exportData');
  expect(keys.filter((key) => !(key in JSON.parse(text)))).toEqual(['agreement', 'round', 'hourly']);
  expect(text).not.toContain('lastTry');
});

describe('an import', () => {
  test('previews without changing anything, and names each setting and consent', async () => {
    await command('setStar', { kind: 'package', name: 'alpha', isStarred: true });
    const before = await local.get(null);
    const preview = await command('previewImport', readImport(sample('export')).incoming);
    expect(await local.get(null)).toEqual(before);
    expect(preview).toMatchObject({
      stars: { package: ['@acme/ui', 'constructor'], owner: ['acme'] },
      alreadyStarred: 1,
      consents: ['acme/internal'],
      changes: 9,
      weeks: 2,
      weeksDropped: 0,
      snoozes: 1,
      recent: 2,
    });
    expect(preview.settings.map(({ key, to }) => `${key}=${to}`)).toEqual([
      'theme=dark',
      'packageManager=pnpm',
      'omniboxTarget=npm',
      'widgets.npm-search=false',
      'widgets.github-pull=false',
      'services.depsDev=false',
      'badge=false',
      'me=sample-maintainer',
    ]);
  });

  test('of its own export changes nothing', async () => {
    await local.set(STORAGE);
    const before = await exported();
    await command('importData', readImport(JSON.stringify(before)).incoming);
    const after = await exported();
    expect({ ...after, exportedAt: '' }).toEqual({ ...before, exportedAt: '' });
  });

  test('adds, and keeps what is there where both have it', async () => {
    await local.set(STORAGE);
    const { incoming } = exportWith({
      stars: { package: ['beta'], owner: ['ACME'] },
      settings: { me: null },
      snoozes: [{ id: 'alpha exposure', until: '2030-01-01T00:00:00.000Z' }],
      packages: [{ ...PARTS.packages[1], weekly: 1 }],
      adoption: [{ name: 'alpha', weeks: weeks(3, '2026-09-08') }],
    });
    await command('importData', incoming);
    const after = await exported();
    expect(after).toMatchObject({
      settings: PARTS.settings,
      snoozes: PARTS.snoozes,
      packages: PARTS.packages,
    });
    expect(after.stars).toEqual({ package: [...PARTS.stars.package, 'beta'], owner: ['acme'] });
    expect(after.adoption[0].weeks.map(({ end }) => end)).toEqual(['2026-08-25', '2026-09-03', '2026-09-10']);
  });

  test('names each damaged entry, and keeps the rest', () => {
    const { incoming, skipped } = exportWith({
      stars: { package: ['alpha', '../x', 7] },
      settings: { theme: 'blue', badge: false, services: { osv: 'yes' }, me: 'a/b' },
      consents: 'acme/internal',
      adoption: [{ name: 'alpha', weeks: [{ ...weeks(1)[0], end: '2026-02-30' }, ...weeks(1)] }],
      extra: 1,
    });
    expect(skipped.map(({ place }) => place)).toEqual([
      'stars.package, entry 2',
      'stars.package, entry 3',
      'settings.theme',
      'settings.services.osv',
      'settings.me',
      'consents',
      'adoption of alpha, entry 1',
      'Top level',
    ]);
    expect(incoming.stars.package).toEqual(['alpha']);
    expect(incoming.settings).toEqual({ badge: false, services: {} });
    expect(incoming.adoption[0].weeks).toHaveLength(1);
  });

  test('refuses a newer format', () => {
    expect(() => exportWith({ format: 2 })).toThrow(/newer Packglance.*format 2/);
  });

  test('onto a full disk loses nothing', async () => {
    await local.set(STORAGE);
    const set = vi.spyOn(local, 'set').mockRejectedValue(new Error('QUOTA_BYTES quota exceeded'));
    const { incoming } = exportWith({
      stars: { package: ['beta'] },
      adoption: [{ name: 'beta', weeks: weeks(2) }],
    });
    await expect(command('importData', incoming)).rejects.toThrow(/nothing changed: QUOTA_BYTES/);
    expect(set).toHaveBeenCalledOnce();
    expect(await local.get(null)).toEqual(STORAGE);
  });

  test('names the stars for which there is no room', async () => {
    const names = Array.from({ length: 2002 }, (_, index) => `p${index}`);
    const incoming = onlyStars({ package: names, owner: [] });
    expect((await command('previewImport', incoming)).overLimit.package).toEqual(['p2000', 'p2001']);
    await command('importData', incoming);
    await expect(command('setStar', { kind: 'package', name: 'more', isStarred: true })).rejects.toThrow(
      /full/,
    );
  });

  test('of more history than fits is thinned, and its export imports whole', {
    timeout: 120_000,
  }, async () => {
    const names = Array.from({ length: 80 }, (_, index) => `p${index}`);
    const adoption = names.map((name) => ({ name, weeks: weeks(156) }));
    expect(bytesOf(adoption)).toBeGreaterThan(ADOPTION_BYTES);
    await command('importData', { ...onlyStars({ package: names, owner: [] }), adoption });
    const text = await command('exportData');
    const again = readImport(text);
    expect(text.length).toBeLessThan(ADOPTION_BYTES + 10_000);
    expect(again.skipped).toEqual([]);
    expect(again.incoming.adoption.map((history) => history.weeks[0].end)).toEqual(
      names.map(() => adoption[0].weeks[0].end),
    );
  });
});

test('stars set at once are all kept', async () => {
  await Promise.all(
    ['a', 'b', 'c'].map((name) => command('setStar', { kind: 'package', name, isStarred: true })),
  );
  expect((await exported()).stars.package).toEqual(['a', 'b', 'c']);
});
