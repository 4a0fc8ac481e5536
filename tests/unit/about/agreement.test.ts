import { beforeEach, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { welcomeOnInstall } from '@/entrypoints/background/about/welcome';
import { offerSuggestions } from '@/entrypoints/background/omnibox/offer';
import { failureOf } from '@/utils/domain/failure/failure';
import { isWaiting, storedAgreement } from '@/utils/store/agreement';
import { storedSettings } from '@/utils/store/settings';
import { readStored, transact, updateStored } from '@/utils/store/stored';

const STORE = { installType: 'normal', manifest: { update_url: 'https://store.invalid/update' } };
const PACKED = { installType: 'sideload', manifest: {} };
const UNPACKED = { installType: 'development', manifest: {} };

beforeEach(() => fakeBrowser.reset());

function installedAs({ installType, manifest }) {
  vi.spyOn(fakeBrowser.runtime, 'getManifest').mockReturnValue(manifest);
  fakeBrowser.management.getSelf = async () => ({ installType });
  welcomeOnInstall();
  return vi.spyOn(fakeBrowser.tabs, 'create').mockReset().mockResolvedValue({});
}

const waits = async () => isWaiting(await transact(({ get }) => get(storedAgreement)));

test.each([
  ['from the store', STORE, true],
  ['from a packed file', PACKED, true],
  ['unpacked', UNPACKED, false],
])('an installation %s', async (_, how, asks) => {
  const create = installedAs(how);
  await fakeBrowser.runtime.onInstalled.trigger({ reason: 'install' });
  await vi.waitFor(() => expect(create).toHaveBeenCalledWith(expect.objectContaining({ active: asks })));
  expect(await waits()).toBe(asks);
});

test('a copy from the store waits before it has heard that it is new', async () => {
  installedAs(STORE);
  expect(await waits()).toBe(true);
});

test.each([
  [null, 'given'],
  ['given', 'given'],
  ['waiting', 'waiting'],
])('an update turns %s into %s, and opens nothing', async (before, after) => {
  const create = installedAs(STORE);
  await updateStored(storedAgreement, () => before);
  await fakeBrowser.runtime.onInstalled.trigger({ reason: 'update' });
  expect(await waits()).toBe(after === 'waiting');
  expect(await readStored(storedAgreement)).toBe(after);
  expect(create).not.toHaveBeenCalled();
});

test.each([
  ['0.1.0', '0.2.0', 'given', false],
  ['0.1.0', '0.2.0', null, false],
  ['0.1.0', '0.2.0', 'waiting', true],
  ['0.1.0', '0.1.0', 'given', true],
  ['0.2.0', '0.3.0', 'given', true],
])(
  'after an update from %s to %s with the agreement %s, ecosyste.ms is on: %s',
  async (previousVersion, version, agreement, isOn) => {
    installedAs({ ...STORE, manifest: { ...STORE.manifest, version } });
    await updateStored(storedAgreement, () => agreement);
    await fakeBrowser.storage.local.set({ settings: { format: 1, value: { theme: 'dark' } } });
    await fakeBrowser.runtime.onInstalled.trigger({ reason: 'update', previousVersion });
    // The fake storage answers in microtasks, so the update's work is over by the next task.
    await new Promise((resolve) => setTimeout(resolve));
    expect(await readStored(storedSettings)).toMatchObject({
      theme: 'dark',
      services: { osv: true, ecosystems: isOn },
    });
  },
);

test('until then, the address bar lists one line that leads to the question', async () => {
  vi.spyOn(fakeBrowser.tabs, 'query').mockResolvedValue([{ id: 1 }]);
  const suggest = vi.fn();
  const backends = { ordinary: {}, isWaiting: async () => true };
  await offerSuggestions({
    backends,
    browser: 'chrome',
    text: 'fern',
    suggest,
    signal: new AbortController().signal,
  });
  expect(suggest.mock.calls).toEqual([
    [[{ content: '"fern"', description: expect.stringContaining('Press Enter') }]],
  ]);
});

test('an error never tells a site the id of a Firefox installation', () => {
  const error = new Error(
    'error loading module: moz-extension://0a1b2c3d-0000-4000-8000-123456789abc/uplot.js',
  );
  expect(failureOf(error).detail).toBe('Packglance hit an error: error loading module: /uplot.js');
});
