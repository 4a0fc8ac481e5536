import { expect, test } from 'vitest';
import { readChangelog } from '@/utils/domain/release-notes/changelog';
import { changelogRank } from '@/utils/domain/release-notes/files';
import { changelogNotes, expectedVersions } from '@/utils/domain/release-notes/notes';

const subject = { name: '@acme/kiln', directory: 'packages/oven' };
const source = { kind: 'tarball', name: 'CHANGELOG.md', url: null } as const;
const read = (...lines: string[]) =>
  Object.fromEntries(readChangelog(lines.join('\n'), subject).map(({ version, text }) => [version, text]));

test.each([
  '## [1.2.0] - 2024-01-31',
  '## 1.2.0',
  '# [1.2.0](https://example.test/compare/v1.1.0...v1.2.0) (2024-01-31)',
  '## <small>[1.2.0](https://example.test/1.1.0) (2024-01-31)</small>',
  '### [1.2.0 - 2024.01.31](https://example.test)',
  '1.2.0 / 2024-01-31\n==================',
  'v1.2.0\n------',
  '### Version 1.2.0 (January 31st, 2024) ###',
  '## v1.2.0 (Wed, Jan 31 2024)',
  '## 2024-01-31, Version 1.2.0',
  '## 2024.01.31 - 1.2.0',
  '## 1.2.0-2024-01-31',
  '## :rocket: Release **1.2.0**',
  '##1.2.0',
  '## 1.2',
  '## 1.2.0+build.7',
  '## @acme/kiln@1.2.0',
  '## kiln-v1.2.0',
  '## Kiln 1.2.0',
  '## Pottery.js 1.2.0',
  '<h2 id="x">1.2.0</h2>',
  '2024-01-31: Version 1.2.0',
  '**1.2.0**',
  '* v1.2.0:',
])('%j starts the notes of 1.2.0', (heading) => {
  expect(read(heading, '', '- Fires evenly')).toEqual({ '1.2.0': '- Fires evenly' });
});

test.each([
  ['## 2.0.0-rc.1', '2.0.0-rc.1'],
  ['## 2.0.0beta3', '2.0.0-beta3'],
  ['## 13', '13.0.0'],
  ['## 2024.1.31', '2024.1.31'],
])('%s is %s', (heading, version) => {
  expect(Object.keys(read(heading, 'Text'))).toEqual([version]);
});

test('a patch ranked below a minor release is a version, and headings of its own rank are its notes', () => {
  expect(
    read('## 1.1.0', '### Features', '* a', '<a name="1.0.1"></a>', '### 1.0.1', '### Fixes', '* b'),
  ).toEqual({
    '1.1.0': '### Features\n* a',
    '1.0.1': '### Fixes\n* b',
  });
});

test.each([
  '### Upgrading from 1.0.0',
  '### Node 18.0.0',
  '### 1.0.0 migration guide',
  '### 1.1 Setup',
  '```md\n## 1.0.0\n```',
  '~~~~\n~~~\n## 1.0.0\n~~~~',
  '<!--\n## 1.0.0\n-->',
  '- Updated dependencies\n  - glaze@1.0.0',
  '- 1.0.0\n---',
])('%j stays inside the notes', (inner) => {
  expect(read('## 2.0.0', 'Start', '', inner, '', 'End')).toEqual({ '2.0.0': `Start\n\n${inner}\n\nEnd` });
});

test.each(['## Unreleased', '## 1.x', '## Previous releases', '## glaze@1.0.0', '## @other/kiln@1.0.0'])(
  'what stands under %j belongs to no version',
  (heading) => {
    expect(read('## 2.0.0', 'Ours', heading, 'Not ours')).toEqual({ '2.0.0': 'Ours' });
  },
);

test('a fence that never closes hides no older version', () => {
  expect(Object.keys(read('## 2.0.0', '```js', 'fire()', '## 1.0.0', 'First'))).toEqual(['2.0.0', '1.0.0']);
  const inList = read('## 3.0.0', '- a', '  ```', '## 2.0.0', '```', 'b', '```', '## 1.0.0', 'c');
  expect(Object.keys(inList)).toEqual(['3.0.0', '2.0.0', '1.0.0']);
});

test('words after the version are kept, an indent is not, and a bare heading is no notes', () => {
  expect(read('## 1.2.0 - 2024-01-31 [YANKED]', '      * a', '        * b', '## 1.1.0', '### Added')).toEqual(
    {
      '1.2.0': 'YANKED\n\n* a\n  * b',
    },
  );
});

test('a span leaves out its first version, and comes newest first with the links that it uses', () => {
  const text =
    '## 1.2.0\nOld\n## 1.9.0\nNine\n## 1.10.0\nSee [the Guide].\n## 2.0.0\nNew\n\n[the guide]: /g\n[x]: /x';
  const notes = changelogNotes(text, subject, { after: '1.2.0', upTo: '1.10.0' }, source);
  expect(notes.map(({ version, other }) => [version, other])).toEqual([
    ['1.10.0', 'See [the Guide].\n\n[the guide]: /g'],
    ['1.9.0', 'Nine'],
  ]);
});

test('link definitions alone are no notes, and very long notes are cut', () => {
  const text = `## 2.0.0\n${'word '.repeat(30_000)}\n## 1.0.0\n[1.0.0]: /one`;
  const notes = changelogNotes(text, subject, { after: '0.1.0', upTo: '2.0.0' }, source);
  expect(notes.map(({ version, isCut }) => [version, isCut])).toEqual([['2.0.0', true]]);
});

test('a prerelease is expected to have notes only on the way to another', () => {
  const published = ['1.0.0', '1.1.0-rc.1', '1.1.0', '2.0.0-rc.1', '2.0.0-rc.2', '2.0.0'];
  expect(expectedVersions(published, { after: '1.0.0', upTo: '2.0.0' })).toEqual(['2.0.0', '1.1.0']);
  expect(expectedVersions(published, { after: '1.0.0', upTo: '2.0.0-rc.2' })).toEqual([
    '2.0.0-rc.2',
    '2.0.0-rc.1',
    '1.1.0',
  ]);
});

test('a changelog is known by its name, at the root alone', () => {
  const ranks = ['CHANGELOG.md', 'ChangeLog', 'History.md', 'RELEASE_NOTES.md'].map(changelogRank);
  expect(ranks).not.toContain(null);
  expect(ranks).toEqual(ranks.toSorted((a, b) => a - b));
  expect(['history.js', 'docs/CHANGELOG.md', 'README.md'].map(changelogRank)).toEqual([null, null, null]);
});

test('a long address that every version cites is not copied without end', () => {
  const versions = Array.from({ length: 200 }, (_, minor) => `## 1.${minor}.0\nSee [it]\n`).join('');
  const text = `${versions}## 0.1.0\n[it]: /${'a'.repeat(1_000_000)}`;
  const notes = changelogNotes(text, subject, { after: '0.1.0', upTo: '2.0.0' }, source);
  expect(notes).toHaveLength(200);
  expect(JSON.stringify(notes).length).toBeLessThan(6_000_000);
});
