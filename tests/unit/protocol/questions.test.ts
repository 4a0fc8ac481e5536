import { afterEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { startOmnibox } from '@/entrypoints/background/omnibox';
import { readStatus } from '@/entrypoints/background/watchlist/status';
import { Watcher } from '@/entrypoints/background/watchlist/watcher';
import { FailureError } from '@/utils/domain/failure/failure';
import { addDays, MINUTE } from '@/utils/lib/days';
import { storedStars } from '@/utils/store/stars';
import { updateStored } from '@/utils/store/stored';
import { fakeServices } from '../../support/fake-services.ts';
import { END } from '../../support/series.ts';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));
vi.mock('@/entrypoints/background/health/replacement', () => ({ readReplacement: async () => null }));

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  fakeBrowser.reset();
});

/** One package, `alpha`, which every service knows. */
function alpha({ version = '1.0.0', osv = {}, daily = 1000 } = {}) {
  const manifest = { name: 'alpha', version, dependencies: { beta: '^1' }, repository: 'acme/alpha' };
  return ({ host, pathname }: URL, body) => {
    if (host === 'api.osv.dev') return body.queries ? { results: body.queries.map(() => ({})) } : osv;
    if (host === 'data.jsdelivr.com') return { files: [] };
    if (pathname === '/alpha') {
      return { name: 'alpha', 'dist-tags': { latest: version }, versions: { [version]: manifest } };
    }
    if (['/alpha/latest', `/alpha/${version}`].includes(pathname)) return manifest;
    if (pathname === '/versions/alpha/last-week') return { downloads: { [version]: 7000 } };
    if (!/^\/downloads\/.*\/(alpha|semver)$/.test(pathname)) return undefined;
    const downloads = Array.from({ length: 84 }, (_, age) => ({ day: addDays(END, -age), downloads: daily }));
    return { package: 'alpha', start: addDays(END, -83), end: END, downloads };
  };
}

const questionsOn = (name: string) =>
  [
    ['package', { name, version: null }],
    ['advisories', { name, version: '1.0.0' }],
    ['rowFacts', { packages: [{ name, version: '^1' }] }],
    ['rowFigures', { names: [name] }],
    ['downloads', { name }],
    ['packageExposure', { name }],
    ['packageUpkeep', { name, version: '1.0.0' }],
    ['packageVersions', { name }],
    ['packageProject', { name, version: '1.0.0' }],
    ['packageContents', { name, version: '1.0.0' }],
    ['packageTree', { name, version: '1.0.0' }],
    ['installSize', { name, version: '1.0.0' }],
    ['readme', { name, version: '1.0.0' }],
    ['diffFacts', { name, from: '1.0.0', to: 'latest' }],
    ['versionChoices', { name }],
    ['comparedPackages', { names: [name] }],
    ['examine', { names: [name] }],
    ['ownerFacts', { names: [name], areSeen: true }],
    ['pullReleases', { wanted: [{ name, spec: '1.0.0', needsDate: true }] }],
  ] as const;

test.each(questionsOn('secret'))(
  '%s tells only npm of a name that is not public',
  async (question, params) => {
    const { ask, asked } = fakeServices(alpha());
    await ask(question, params);
    expect(asked.length).toBeGreaterThan(0);
    expect(asked.filter(({ host }) => !['registry.invalid', 'api.npmjs.org'].includes(host))).toEqual([]);
  },
);

test.each(questionsOn('alpha'))('%s costs no request again within 10 minutes', async (question, params) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { ask, asked } = fakeServices(alpha());
  const first = await ask(question, params);
  expect(first.failure).toBeUndefined();
  expect(asked.splice(0).length).toBeGreaterThan(0);
  vi.setSystemTime(Date.now() + 10 * MINUTE - 1);
  expect(await ask(question, params)).toEqual(first);
  expect(asked).toEqual([]);
});

test('`*` is the latest version even when that is a prerelease', async () => {
  const { ask, asked } = fakeServices(alpha({ version: '1.0.0-rc.1' }));
  const { data } = await ask('rowFacts', { packages: [{ name: 'alpha', version: '*' }] });
  expect(data[0].release.version).toBe('1.0.0-rc.1');
  expect(asked.map(({ pathname }) => pathname)).not.toContain('/alpha');
});

test('an advisory that does not say which versions it covers leaves exposure unknown', async () => {
  const { ask } = fakeServices(alpha({ osv: { vulns: [{ id: 'GHSA-1', affected: 'all' }] } }));
  expect(await ask('packageExposure', { name: 'alpha' })).toEqual({
    failure: { kind: 'unreadable', service: 'osv' },
    done: true,
  });
});

test('a release in a pull request links to its notes', async () => {
  const { ask } = fakeServices(alpha());
  const { data } = await ask('pullReleases', { wanted: [{ name: 'alpha', spec: '^1', needsDate: false }] });
  expect(data[0].release.notesUrl).toBe('https://github.com/acme/alpha/releases?q=1.0.0&expanded=true');
});

test.each([
  ['currentTab', 'update', {}],
  ['newForegroundTab', 'create', { active: true }],
  ['newBackgroundTab', 'create', { active: false }],
])('Enter in the address bar honours %s', async (disposition, method, options) => {
  const event = () => ({ addListener: vi.fn() });
  const omnibox = { onInputChanged: event(), onInputCancelled: event(), onInputEntered: event() };
  Object.assign(fakeBrowser.omnibox, omnibox, { setDefaultSuggestion: vi.fn() });
  vi.spyOn(fakeBrowser.tabs, 'query').mockResolvedValue([{ id: 1 }]);
  const opened = new Promise((resolve) =>
    vi.spyOn(fakeBrowser.tabs, method).mockImplementation(async (...given) => resolve(given.at(-1))),
  );
  startOmnibox({ ordinary: fakeServices(alpha()).backend, isWaiting: async () => false });
  omnibox.onInputEntered.addListener.mock.calls[0][0]('alpha', disposition);
  expect(await opened).toEqual({ url: expect.stringContaining('app.html?q=alpha'), ...options });
});

test('an earlier head of a pull request never stands in while GitHub refuses', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const commit = { sha: 'a'.repeat(40) };
  const replyTo = vi.fn(() => ({ base: commit, head: commit, merge_base_commit: commit, files: [] }));
  const { ask } = fakeServices(replyTo);
  const pull = { owner: 'acme', repo: 'shop', number: 1 };
  expect((await ask('pullFiles', pull)).data.head).toBe(commit.sha);

  const failure = { kind: 'rate-limited', service: 'github' } as const;
  replyTo.mockImplementation(() => {
    throw new FailureError(failure);
  });
  vi.setSystemTime(Date.now() + 5 * MINUTE);
  expect(await ask('pullFiles', pull)).toEqual({ failure, done: true });
});

describe('a round of the watchlist ends', () => {
  async function roundOn(name: string, daily: number) {
    await updateStored(storedStars, () => ({ package: [name], owner: [] }));
    const { backend } = fakeServices(alpha({ daily }));
    let reads = 0;
    // A round that never ends would hang the test, so it is made to fail.
    backend.isEnabled = async () => {
      if (++reads > 100)
        vi.spyOn(fakeBrowser.storage.local, 'set').mockRejectedValueOnce(new Error('Endless'));
      return true;
    };
    const watcher = new Watcher(backend);
    await watcher.wake('all');
    expect(watcher.fault).toBeNull();
    return readStatus(watcher);
  }

  test('with a stored name that is no longer valid', async () => {
    expect(await roundOn('_old', 1000)).toMatchObject({ queued: 0, isRunning: false });
  });

  test('with a record that cannot be read back', async () => {
    expect(await roundOn('alpha', Number.MAX_SAFE_INTEGER)).toMatchObject({ checkedAt: null });
  });
});
