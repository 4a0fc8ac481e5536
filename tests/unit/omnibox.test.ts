import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { destinationOf } from '@/entrypoints/background/omnibox/destination';
import { offer } from '@/entrypoints/background/omnibox/offer';
import { Reader } from '@/entrypoints/background/reader';
import { addDays } from '@/utils/domain/days';
import { FailureError } from '@/utils/domain/failure';
import { Cache } from '@/utils/store/cache';

vi.mock('@/utils/sources/popular-names', () => ({
  popularNames: async () => ['fern', 'fern-kit', 'fernery'],
}));
vi.mock('@/utils/app-url', () => ({ appUrl: ({ q }) => `app ${q}` }));

const END = '2026-09-10';
const range = (name: string) => ({
  package: name,
  start: addDays(END, -6),
  end: END,
  downloads: [0, 1, 2, 3, 4, 5, 6].map((age) => ({ day: addDays(END, -age), downloads: 100 })),
});

function replyTo(path: string) {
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
  vi.stubGlobal('indexedDB', new IDBFactory());
  send.mockReset().mockImplementation(async ({ url, parse }) => parse(replyTo(new URL(url).pathname)));
  backend = { cache: new Cache('1'), client: { send }, isEnabled: async () => true };
});
afterEach(() => vi.unstubAllGlobals());

async function listsFor(browser: string, text: string, signal = new AbortController().signal) {
  const lists = [];
  const suggest = (results) =>
    lists.push({ requests: send.mock.calls.length, lines: results.map((line) => line.description) });
  await offer({ backend, browser, text, suggest, signal });
  return lists;
}

test('Chrome gets popular names before any request, and then their figures', async () => {
  const [first, second] = await listsFor('chrome', 'fer');
  expect(first).toEqual({
    requests: 0,
    lines: ['<match>fern</match>', '<match>fern-kit</match>', '<match>fernery</match>'],
  });
  expect(second.lines).toContain(
    '<match>fern</match><dim> · 2.1.0 · 700 a week · parse &amp; print &lt;html&gt;</dim>',
  );
});

test('Firefox is offered no name twice', async () => {
  const lists = await listsFor('firefox', 'pkg:fer');
  expect(lists[0]).toEqual({ requests: 0, lines: ['fern', 'fern-kit'] });
  expect(lists[1].lines.map((line) => line.split(' ')[0])).toEqual(['fer', 'fernery']);
});

test('in Firefox a name typed in full comes first, with its figures', async () => {
  const [first] = await listsFor('firefox', 'fern');
  expect(first.lines[0]).toBe('fern · 2.1.0 · 700 a week · parse & print <html>');
});

test('a keystroke that is overtaken sends nothing and suggests nothing', async () => {
  expect(await listsFor('chrome', 'fer', AbortSignal.abort())).toEqual([]);
  expect(send).not.toHaveBeenCalled();
});

test('a failure and an invalid query are said in the list', async () => {
  send.mockRejectedValue(new FailureError({ kind: 'rate-limited', service: 'search' }));
  expect((await listsFor('firefox', 'two words'))[0].lines).toEqual([
    'Rate limited: npm search asks for a pause.',
  ]);
  expect((await listsFor('firefox', 'pkg:_a'))[0].lines[0]).toContain('underscore');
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
