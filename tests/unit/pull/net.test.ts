import { expect, test } from 'vitest';
import { reviewAsMarkdown } from '@/components/pull/markdown';
import { isWholeSize, netText } from '@/components/pull/net-text';
import { viaText } from '@/components/pull/summary';
import { netChangeOf } from '@/utils/domain/pull/net-change';
import { filesIn, foldersOf } from './fixture-files';
import { project, reviewsOf } from './support';

const netOf = async (before, after, releases = {}) => netChangeOf(await reviewsOf(before, after, releases));
const UNSIZED = { unpackedSize: null };

test.each([
  ['+1 package, +1.5 kB', true, { 'a@2.0.0': { unpackedSize: 1500 } }],
  ['+1 package, +1 kB', true, {}],
  ['+1 package, +2 kB', true, { 'b@1.0.0': { isForOtherPlatform: true } }],
  ['+1 package, ≥ +2 kB', false, { 'c@1.0.0': UNSIZED, 'a@2.0.0': { unpackedSize: 3000 } }],
  ['+1 package, ≤ +2 kB', false, { 'b@1.0.0': UNSIZED }],
  ['+1 package, +1 kB without 2 unknown sizes', false, { 'b@1.0.0': UNSIZED, 'c@1.0.0': undefined }],
])('the net is %s', async (text, isWhole, releases) => {
  const after = project({ a: '2.0.0', c: '1.0.0', d: '1.0.0' });
  const net = await netOf(project({ a: '1.0.0', b: '1.0.0' }), after, releases);
  expect([netText(net), isWholeSize(net)]).toEqual([text, isWhole]);
});

test('an unknown size is never zero', async () => {
  const net = await netOf(project({}), project({ a: '1.0.0' }), { 'a@1.0.0': UNSIZED });
  expect(netText(net)).toBe('+1 package, size unknown');
});

test('a version that both sides lock is neither gained nor lost', async () => {
  const nested = (files, version) => {
    const { packages } = files['package-lock.json'];
    packages['node_modules/b/node_modules/a'] = project({ a: version })['package-lock.json'].packages[
      'node_modules/a'
    ];
    return files;
  };
  const before = project({ a: '1.0.0', b: '1.0.0' });
  const split = () => nested(project({ a: '2.0.0', b: '1.0.0' }), '1.0.0');
  expect(await netOf(before, split())).toMatchObject({ packages: 1, bytes: 1000 });
  expect(await netOf(split(), before)).toMatchObject({ packages: -1, bytes: -1000 });
  const rehashed = project({ a: { version: '1.0.0', integrity: 'sha512-other' }, b: '1.0.0' });
  expect(netText(await netOf(before, rehashed))).toBe('±0 packages, ±0 B');
});

test('ranges that no lockfile settles count without what they pull in, and say so', async () => {
  const manifest = (dependencies) => ({ 'package.json': { dependencies } });
  const wanted = manifest({ a: '^2.0.0', b: '^1.0.0' });
  const locked = project({ a: '1.0.0' });
  for (const net of [
    await netOf(manifest({ a: '^1.0.0' }), wanted),
    await netOf(locked, { ...locked, ...wanted }),
  ])
    expect([netText(net), isWholeSize(net)]).toEqual(['+1 package, +1 kB (direct only)', false]);
});

test('each package manager gives the same net, and the same direct dependencies behind each row', async () => {
  const found = await Promise.all(
    foldersOf('update').map(async (folder) => {
      const reviews = await reviewsOf(filesIn(`${folder}/before`), filesIn(`${folder}/after`));
      const transitive = reviews.filter(({ row }) => !row.direct);
      const via = transitive.map((review) => `${review.row.name} ${viaText(review)}`).sort();
      return { folder, net: netChangeOf(reviews).packages, via };
    }),
  );
  const [{ net, via }] = found;
  expect(via).not.toEqual([]);
  expect(via.filter((line) => line.endsWith(' null'))).toEqual([]);
  expect(found).toEqual(found.map(({ folder }) => ({ folder, net, via })));
});

test('the Markdown has the net, and what pulls a row in', async () => {
  const needing = { version: '1.0.0', dependencies: { leaf: '*' } };
  const side = (version) => {
    const files = project({ a: needing, b: needing, c: needing, d: needing });
    const { packages } = project({ leaf: version })['package-lock.json'];
    files['package-lock.json'].packages['node_modules/leaf'] = packages['node_modules/leaf'];
    return files;
  };
  const reviews = await reviewsOf(side('1.0.0'), side('1.1.0'), { 'leaf@1.1.0': { unpackedSize: 400 } });
  const text = reviewAsMarkdown({
    reviews,
    problems: [],
    isComplete: true,
    head: 'next',
    net: netChangeOf(reviews),
  });
  expect(text).toContain('at next:** 1 changed; nothing flagged; net ±0 packages, −600 B;');
  expect(text).toContain('| `leaf` via `a`, `b`, `c` and 1 more | `1.0.0` → `1.1.0` |');
});
