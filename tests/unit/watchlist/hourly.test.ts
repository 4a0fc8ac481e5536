import { beforeEach, expect, test, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { checkHourly } from '@/entrypoints/background/watchlist/hourly';
import { FailureError } from '@/utils/domain/failure/failure';
import { readExport, writeExport } from '@/utils/domain/import-export/export-file';
import { blankRecord } from '@/utils/domain/watchlist/detect-changes';
import { readStored, transact } from '@/utils/store/stored';
import { readUserData } from '@/utils/store/user-data';
import { storedChanges, storedHourly } from '@/utils/store/watchlist';
import { daysAgo } from '../../../scripts/stand-in/world/days.ts';
import { buildPackument } from '../../../scripts/stand-in/world/packument.ts';
import { fakeServices } from '../../support/fake-services';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));

const store = (values: object) =>
  browser.storage.local.set(
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { format: 1, value }])),
  );
const create = vi.fn(async () => 'id');

function registry({ isHistoryDown = () => false } = {}) {
  const versions = [
    '1.0.0',
    { version: '1.0.1', published: daysAgo(0.01), scripts: { install: 'node a.js' } },
  ];
  return fakeServices(({ host, pathname }, body) => {
    if (host === 'api.osv.dev') return { results: (body.queries ?? []).map(() => ({})) };
    const [, name, tag] = pathname.split('/');
    const packument = buildPackument({ name, versions: name === 'taken' ? versions : ['1.0.0'] });
    if (!tag && isHistoryDown()) throw new FailureError({ kind: 'offline', service: 'registry' });
    return tag ? Object.values(packument.versions).at(-1) : packument;
  });
}

beforeEach(async () => {
  fakeBrowser.reset();
  create.mockClear();
  Object.assign(browser.notifications, { create });
  Object.assign(browser.permissions, { contains: async () => true });
  await store({
    stars: { package: ['taken'], owner: [] },
    'package:taken': { ...blankRecord('taken'), latest: { version: '1.0.0', deprecated: false } },
  });
});

test('takes the 100 most downloaded', async () => {
  const names = Array.from({ length: 130 }, (_, index) => `p${index}`);
  await store({
    stars: { package: names, owner: [] },
    ...Object.fromEntries(names.map((name, weekly) => [`package:${name}`, { ...blankRecord(name), weekly }])),
  });
  const { backend, asked } = registry();
  await checkHourly(backend, null);
  const read = asked.flatMap(({ pathname }) => pathname.match(/^\/(p\d+)\/latest/)?.[1] ?? []);
  expect(read).toEqual(names.slice(30).reverse());
});

test.each([
  [false, true, 0],
  [true, false, 0],
  [true, true, 1],
])(
  'with the setting %s and the permission %s, two checks notify %d times',
  async (notify, isAllowed, times) => {
    await store({ settings: { notify } });
    Object.assign(browser.permissions, { contains: async () => isAllowed });
    const { backend } = registry();
    await checkHourly(backend, null);
    await checkHourly(backend, null);
    expect(await readStored(storedChanges)).toHaveLength(1);
    expect(create.mock.calls.map(([, { title }]) => title)).toEqual(
      Array(times).fill('Unusual release: taken 1.0.1'),
    );
  },
);

test('a history that fails is told, and the next check turns the release into an alarm', async () => {
  let isDown = true;
  const { backend } = registry({ isHistoryDown: () => isDown });
  await checkHourly(backend, null);
  expect((await readStored(storedHourly)).problem).toMatch(/registry/);
  expect((await readStored(storedChanges)).map(({ news }) => news)).toEqual([
    { kind: 'release', from: '1.0.0', to: '1.0.1' },
  ]);

  isDown = false;
  await checkHourly(backend, null);
  expect((await readStored(storedHourly)).problem).toBeNull();
  expect(await readStored(storedChanges)).toMatchObject([{ news: { signals: [{ kind: 'script-added' }] } }]);
});

test('an alarm survives an export of format 1', async () => {
  await checkHourly(registry().backend, null);
  const file = JSON.parse(writeExport(await transact(readUserData), new Date()));
  const { incoming, skipped } = readExport(file);
  expect([file.format, skipped]).toEqual([1, []]);
  expect(incoming.changes).toEqual(await readStored(storedChanges));
  expect(incoming.changes[0].news.signals).toHaveLength(1);
});
