import { expect, test } from 'vitest';
import { ownReleases, readTag } from '@/utils/domain/release-notes/tags';

const ON_NPM = '2024-03-01T12:00:00Z';

function tagsOf(tags: (string | [string, string])[], ownsRepository = false) {
  const releases = tags.map((given) => {
    const [tag, published = null] = [given].flat();
    return { tag, published, text: 'Notes' };
  });
  const subject = { name: '@acme/kiln', directory: 'packages/oven', ownsRepository };
  const own = ownReleases(releases, { ...subject, published: new Map([['1.2.0', ON_NPM]]) });
  return [...own.values()].map(({ tag }) => tag);
}

test.each([
  ['v1.2.0', null, '1.2.0'],
  ['1.2.0-rc.1', null, '1.2.0-rc.1'],
  ['release/1.2.0', null, '1.2.0'],
  ['v1.2.0-next-2.0.0', null, '1.2.0-next-2.0.0'],
  ['@acme/kiln@1.2.0', '@acme/kiln', '1.2.0'],
  ['kiln-2-v1.2.0', 'kiln-2', '1.2.0'],
])('%s names %s at %s', (tag, label, version) => {
  expect(readTag(tag)).toEqual({ label, version });
});

test.each(['nightly', 'v1', '', 'kiln@latest'])('%j names no version', (tag) => {
  expect(readTag(tag)).toBeNull();
});

test.each([
  '@acme/kiln@1.2.0',
  'kiln@1.2.0',
  'acme-kiln-v1.2.0',
  '@acme/kiln_v1.2.0',
  'packages/oven/v1.2.0',
  'oven@1.2.0',
])('%s is picked from among its siblings', (tag) => {
  expect(tagsOf(['@acme/kiln-cli@1.2.0', tag, '@other/kiln@1.2.0', 'mini-kiln@1.2.0', 'v1.2.0'])).toEqual([
    tag,
  ]);
});

test('where the whole name is used, the short one is a sibling’s', () => {
  expect(tagsOf(['kiln@1.2.0', '@acme/kiln@1.1.0'])).toEqual(['@acme/kiln@1.1.0']);
});

test('a tag with no name is the main package’s', () => {
  expect(tagsOf(['v1.2.0', 'glaze@1.2.0'], true)).toEqual(['v1.2.0']);
  expect(tagsOf(['v1.2.0', 'glaze@1.2.0'])).toEqual([]);
  expect(tagsOf([['v1.2.0', ON_NPM], 'kiln@1.1.0'])).toEqual(['kiln@1.1.0']);
});

test('another package shares it only if the two came out together', () => {
  expect(tagsOf([['v1.2.0', '2024-03-02T08:00:00Z'], 'glaze@3.0.0'])).toEqual(['v1.2.0']);
  expect(tagsOf([['v1.2.0', '2022-01-01T00:00:00Z']])).toEqual([]);
});
