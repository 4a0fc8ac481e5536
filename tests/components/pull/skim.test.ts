import { afterEach, expect, test, vi } from 'vitest';
import { changeSetOf, endsOf } from '@/utils/domain/pull/files';
import { gitHubPageAt } from '@/utils/domain/sites/github-pages';
import { findChangedFiles } from '@/utils/page/github/pull-list';
import { lastCommitShown } from '@/utils/page/github/pull-markup';
import { changesData, classicPart, classicView } from '../../../scripts/stand-in/github/pull-pages.ts';
import { commitData, comparedList } from '../../../scripts/stand-in/github/range-pages.ts';
import { addPull } from '../../../scripts/stand-in/world/pull.ts';
import { Repository } from '../../../scripts/stand-in/world/repository.ts';
import { showPage } from '../../support/saved-page.ts';
import { readShared, sharedTest } from '../../support/shared.ts';

afterEach(() => void vi.unstubAllGlobals());

const PIECE = 16_000;
const SIGNED_IN = '<meta name="user-login" content="someone">';
const CODE = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`src/${at}.js`, 'x'.repeat(100_000)]));
const pullOf = (after, spec = {}) =>
  addPull(new Repository({ repository: 'acme/shop' }), { before: {}, after, ...spec });

/** Finds the list on a page of a private repository. Each reply comes in pieces, and only as it is read. */
async function find(path: string, replies: Record<string, string | object>, markup = '') {
  showPage(`https://github.com/acme/shop/${path}`, markup);
  const seen = { bytes: 0, asked: [] };
  vi.stubGlobal('fetch', async (url: string) => {
    const [key, reply] = Object.entries(replies).find(([part]) => url.includes(part)) ?? [];
    seen.asked.push(key);
    if (!reply) return new Response('', { status: 404 });
    let rest = new TextEncoder().encode(typeof reply === 'string' ? reply : JSON.stringify(reply));
    const read = async () => {
      const value = rest.subarray(0, PIECE);
      rest = rest.subarray(PIECE);
      seen.bytes += value.length;
      return { value, done: value.length === 0 };
    };
    return { ok: true, url, headers: new Headers(), body: { getReader: () => ({ read }) } };
  });
  const list = await findChangedFiles(
    changeSetOf(gitHubPageAt(location)),
    new AbortController().signal,
    true,
  );
  return { ...list, ...seen };
}

const large = pullOf(CODE);
test.each([
  ['a conversation', 'pull/1', { '/files': classicView(large).source }, ''],
  ['a conversation, signed in,', 'pull/1', { '/changes': changesData(large) }, SIGNED_IN],
  ['a comparison', 'compare/main...next', { 'file-list': comparedList(large, 'acme/shop').source }, ''],
])(
  '%s reads under 300 kB of a 4 MB diff to learn that no dependency changed',
  async (_, path, replies, markup) => {
    const { files, isComplete, asked, bytes } = await find(path, replies, markup);
    expect([files, isComplete, asked.length]).toEqual([[], true, 1]);
    expect(bytes).toBeLessThan(300_000);
  },
);

test('a lockfile beyond the part that is read is found all the same', async () => {
  const pull = pullOf({ ...CODE, 'yarn.lock': '' });
  const commits = { mergeBase: pull.mergeBase, head: pull.head };
  const whole = { ...commits, isComplete: true, files: { length: 41 } };
  const diffs = [{ path: 'yarn.lock', oldCommitOid: pull.mergeBase }];
  expect(await find('pull/1', { '/files': classicView(pull).source })).toMatchObject(whole);
  expect(
    await find('pull/1', { '/changes': changesData(pull), diff_entries: diffs }, SIGNED_IN),
  ).toMatchObject(whole);
  expect(await find('compare/next', { 'file-list': comparedList(pull, 'acme/shop').source })).toMatchObject(
    whole,
  );
});

const moved = pullOf(
  { 'web/package.json': '{}', 'z.js': '' },
  { before: { 'package.json': '{}' }, renames: { 'web/package.json': 'package.json' }, drawn: 0 },
);
const entry = { path: 'web/package.json', status: 'RENAMED', oldTreeEntry: { path: 'package.json' } };
test.each([
  ['pull/1', { '/files': classicView(moved).source, '/diffs?': classicPart(moved, 0).source }],
  [`commit/${moved.head}`, { '/commit/': commitData(moved), '/diffs?': { extraDiffEntries: [entry] } }],
  [
    'compare/main...next',
    {
      'file-list': `${comparedList(moved, 'a/b').source}<p src="?sha1=${moved.mergeBase}&sha2=${moved.head}">`,
    },
  ],
])('%s tells the old path of a manifest that moved', async (path, replies) => {
  const { files, isComplete } = await find(path, replies);
  expect([isComplete, files.length]).toEqual([true, 2]);
  expect(files).toContainEqual({ path: 'web/package.json', oldPath: 'package.json', status: 'changed' });
});

test('a first commit has only its own files, and the data of another commit is refused', async () => {
  const pull = pullOf({ 'package.json': '{}' });
  const data = commitData(pull);
  await expect(find('commit/0000000', { '/commit/': data })).rejects.toMatchObject({
    failure: { kind: 'unreadable' },
  });
  Object.assign(data.payload.commit, { parents: [], sha1: null });
  expect(await find(`commit/${pull.head}`, { '/commit/': data })).toMatchObject({
    mergeBase: pull.head,
    files: [{ status: 'added' }],
  });
});

test('a comparison that names no commits is read by its refs with two dots, and never with three', async () => {
  const replies = { 'file-list': comparedList(pullOf({ 'package.json': '{}' }), 'acme/shop').source };
  expect(await find('compare/v1.0..fix/it', replies)).toMatchObject({ mergeBase: 'v1.0', head: 'fix/it' });
  expect(await find('compare/v1.0...fix/it', replies).catch(({ failure }) => failure.kind)).toBe(
    'unreadable',
  );
  expect(endsOf('v1.2')).toEqual({ base: 'HEAD', head: 'v1.2', isDirect: false });
});

sharedTest('the last commit of the saved conversation is its head', () => {
  const pull = { owner: 'ArcReel', repo: 'ArcReel', number: 1817 };
  showPage(
    'https://github.com/ArcReel/ArcReel/pull/1817',
    readShared('pages/github/pr-conversation-2026-08-arcreel-1817.html'),
  );
  expect(lastCommitShown(pull)).toBe('f6ecf8ecc85c02b7ba6a9d3a66c53fc4a6c5c311');
  expect(lastCommitShown({ ...pull, number: 181 })).toBeNull();
});
