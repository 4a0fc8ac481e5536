import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { destinationOf } from '@/entrypoints/background/omnibox/destination';
import { offerSuggestions } from '@/entrypoints/background/omnibox/offer';
import { Reader } from '@/entrypoints/background/reader';
import { FailureError } from '@/utils/domain/failure/failure';
import { addDays } from '@/utils/lib/days';
import { Cache } from '@/utils/store/cache';

vi.mock('@/utils/sources/popular-names', () => ({
  popularNames: async () => ['fern', 'fern-kit', 'fernery'],
}));
vi.mock('webextension-polyfill', () => ({ default: { tabs: { query: async () => [] } } }));
vi.mock('@/utils/protocol/app-url', () => ({ appUrl: ({ q }) => `app ${q}` }));

// The pause in the typing is over at once, and the deadline passes when a test says so.
const clock = vi.hoisted(() => ({ deadline: Promise.withResolvers(), pause: Promise.resolve() }));
vi.mock('@/utils/lib/sleep', () => ({
  sleep: (milliseconds) => (milliseconds > 500 ? clock.deadline.promise : clock.pause),
}));

const END = '2026-09-10';
const range = (name: string) => ({
  package: name,
  start: addDays(END, -6),
  end: END,
  downloads: [0, 1, 2, 3, 4, 5, 6].map((age) => ({ day: addDays(END, -age), downloads: 100 })),
});

function replyTo(path: string, body?: { queries: unknown[] }) {
  if (body) return { results: (body.queries ?? []).map(() => ({})) };
  const last = path.split('/').at(-1);
  if (path.includes('/search')) return { objects: [], total: 0 };
  if (last === 'latest') {
    return {
      name: path.split('/')[1],
      version: '2.1.0',
      description: 'parse & print <html>',
      repository: 'a/b',
    };
  }
  return last.includes(',')
    ? Object.fromEntries(last.split(',').map((name) => [name, range(name)]))
    : range(last);
}

let backend: object;
const send = vi.fn();

beforeEach(() => {
  Object.assign(clock, { deadline: Promise.withResolvers(), pause: Promise.resolve() });
  vi.stubGlobal('indexedDB', new IDBFactory());
  send
    .mockReset()
    .mockImplementation(async ({ url, body, parse }) => parse(replyTo(new URL(url).pathname, body)));
  backend = { cache: new Cache('1'), client: { send }, isEnabled: async () => true };
});
afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

async function listsFor(browser: string, text: string, signal = new AbortController().signal) {
  const lists = [];
  const suggest = (results) => lists.push(results.map((line) => line.description));
  const backends = { ordinary: backend, isWaiting: async () => false };
  await offerSuggestions({ backends, browser, text, suggest, signal });
  return lists;
}
const lineOf = (name: string) => `${name} · 2.1.0 · 700 a week · parse & print <html>`;
const LINES = ['fern', 'fern-kit', 'fernery'].map(lineOf);
const never = () => new Promise(() => {});

test.each(['fer', 'fern', 'pkg:fern'])(
  '%s gets one list, in which every name has its figures',
  async (text) => {
    expect(await listsFor('firefox', text)).toEqual([expect.arrayContaining(LINES)]);
    const [list, ...later] = await listsFor('chrome', text);
    expect(list).toContain(
      '<match>fern</match><dim> · 2.1.0 · 700 a week · parse &amp; print &lt;html&gt;</dim>',
    );
    expect(later).toEqual([]);
  },
);

test('one letter lists names, and then says that it is too short to search', async () => {
  const [list] = await listsFor('firefox', 'f');
  expect(list).toContain(lineOf('f'));
  expect(list.at(-1)).toBe('A search needs at least two letters');
});

test('figures in the cache wait neither for a pause in the typing nor for the deadline', async () => {
  await listsFor('firefox', 'fern');
  send.mockClear();
  clock.pause = never();
  expect(await listsFor('firefox', 'fern')).toEqual([LINES]);
  expect(send).not.toHaveBeenCalled();
});

test('no request leaves before the pause, and bare names show when the deadline passes', async () => {
  clock.pause = never();
  clock.deadline.resolve();
  expect(await listsFor('firefox', 'fer')).toEqual([['fern', 'fern-kit', 'fernery']]);
  expect(send).not.toHaveBeenCalled();
});

test('a search that hangs does not cost the completions their figures', async () => {
  const reply = send.getMockImplementation();
  send.mockImplementation((call) => (call.service === 'search' ? never() : reply(call)));
  const lists = listsFor('firefox', 'fer');
  await expect.poll(() => send.mock.calls.length, { timeout: 30_000 }).toBe(7);
  await new Promise((resolve) => setTimeout(resolve));
  clock.deadline.resolve();
  expect(await lists).toEqual([LINES]);
});

test('with nothing to show at the deadline, the one list is kept for the late answer', async () => {
  clock.deadline.resolve();
  expect(await listsFor('firefox', 'pkg:rare')).toEqual([[expect.stringContaining('rare · 2.1.0')]]);
});

test('old figures that cannot be refreshed say how old they are', async () => {
  await listsFor('firefox', 'pkg:rare');
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3.5 * 86_400_000 });
  send.mockRejectedValue(new FailureError({ kind: 'offline', service: 'registry' }));
  expect((await listsFor('firefox', 'pkg:rare'))[0][0]).toContain('rare · as of 3 days ago · 2.1.0 · 700');
});

test('a keystroke that is overtaken sends nothing and suggests nothing', async () => {
  expect(await listsFor('chrome', 'fer', AbortSignal.abort())).toEqual([]);
  expect(send).not.toHaveBeenCalled();
});

test('a failure and an invalid query are said in the list', async () => {
  const failure = 'Rate limited: npm search asks for a pause.';
  send.mockRejectedValue(new FailureError({ kind: 'rate-limited', service: 'search' }));
  expect(await listsFor('firefox', 'two words')).toEqual([[failure]]);
  expect(await listsFor('firefox', 'fer')).toEqual([[failure, 'fern', 'fern-kit', 'fernery']]);
  expect((await listsFor('firefox', 'pkg:_a'))[0][0]).toContain('underscore');
});

test.each([
  ['app', 'fern', 'app fern'],
  ['npm', 'fern', 'https://www.npmjs.com/package/fern'],
  ['npm', 'two words', 'https://www.npmjs.com/search?q=two+words'],
  ['npm', 'a vs b', 'app a vs b'],
  ['repository', 'pkg:fern', 'https://github.com/a/b'],
  ['repository', '@ann', 'app @ann'],
])('with Enter set to %s, %j goes to %s', async (target, text, url) => {
  const reader = new Reader(backend, {
    acceptsOld: true,
    recheck: false,
    signal: new AbortController().signal,
  });
  expect(await destinationOf(reader, text, target)).toBe(url);
});

test('Enter opens the app when the registry does not say in time where the repository is', async () => {
  send.mockImplementation(never);
  clock.deadline.resolve();
  const reader = new Reader(backend, {
    acceptsOld: true,
    recheck: false,
    signal: new AbortController().signal,
  });
  expect(await destinationOf(reader, 'pkg:fern', 'repository')).toBe('app pkg:fern');
});

test('typing in a private window leaves the ordinary backend alone', async () => {
  const { default: polyfill } = await import('webextension-polyfill');
  vi.spyOn(polyfill.tabs, 'query').mockResolvedValueOnce([{ incognito: true }]);
  const backends = { ordinary: null, private: () => backend, isWaiting: async () => false };
  const suggest = vi.fn();
  const { signal } = new AbortController();
  await offerSuggestions({ backends, browser: 'firefox', text: 'pkg:fern', suggest, signal });
  expect(suggest.mock.calls[0][0][0].description).toMatch(/^fern.* · /);
});
