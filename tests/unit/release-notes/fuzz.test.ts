import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changelogNotes, versionNotes } from '@/utils/domain/release-notes/notes';
import { readTag } from '@/utils/domain/release-notes/tags';
import { compareVersions, isExactVersion } from '@/utils/domain/versions/versions';
import { releasePage } from '@/utils/sources/github-releases';
import { damaged } from '../../support/damage.ts';

const subject = { name: 'kiln', directory: null };
const source = { kind: 'tarball', name: 'CHANGELOG.md', url: null } as const;
const EVERYTHING = { after: '0.0.0-0', upTo: '9999.0.0' };

const version = fc
  .tuple(fc.nat(12), fc.nat(12), fc.nat(12), fc.constantFrom('', '', '-rc.1', '-beta.10'))
  .map(([major, minor, patch, prerelease]) => `${major}.${minor}.${patch}${prerelease}`);

const STYLES: ((version: string) => string)[] = [
  (v) => `## [${v}] - 2024-01-31`,
  (v) => `## ${v}`,
  (v) =>
    `<a name="${v}"></a>\n${v.endsWith('.0') ? '##' : '###'} [${v}](https://example.test/v0.0.1...v${v}) (2024-01-31)`,
  (v) => `${v} / 2024-01-31\n==========`,
  (v) => `v${v}\n---`,
  (v) => `## kiln@${v}`,
];
/** What looks like the start of a version, and is none. */
const DECOYS = [
  '',
  '```\n## 7.7.7\n```',
  '- Bump glaze to 7.7.7',
  '#### Moving from 7.7.7',
  '<!--\n# 7.7.7\n-->',
];

const entry = fc.record({ version, decoy: fc.constantFrom(...DECOYS), isBreaking: fc.boolean() });
const changelog = fc.record({
  entries: fc.uniqueArray(entry, { selector: ({ version }) => version, minLength: 1, maxLength: 12 }),
  style: fc.constantFrom(...STYLES),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  start: fc.constantFrom('', '\uFEFF', '# Changelog\n\n## Unreleased\n\n- Soon\n\n'),
});

const bodyOf = ({ version, decoy }) => [decoy, `- Note for ${version}`].filter(Boolean).join('\n\n');
const breakingOf = ({ version, isBreaking }) => (isBreaking ? `- BREAKING: in ${version}` : '');

function write({ entries, style, lineEnd, start }) {
  const sections = entries.map((one) => `${style(one.version)}\n\n${bodyOf(one)}\n${breakingOf(one)}\n\n`);
  return (start + sections.join('')).replaceAll('\n', lineEnd);
}

test('whatever the style and order, a span gives its versions’ own notes, the newest first', () => {
  fc.assert(
    fc.property(changelog, version, version, (spec, after, upTo) => {
      const wanted = spec.entries
        .filter(({ version }) => compareVersions(after, version) < 0 && compareVersions(version, upTo) <= 0)
        .sort((a, b) => compareVersions(b.version, a.version))
        .map((one) => ({ version: one.version, other: bodyOf(one), breaking: breakingOf(one) }));
      expect(changelogNotes(write(spec), subject, { after, upTo }, source)).toMatchObject(wanted);
    }),
    { numRuns: 500 },
  );
});

const scrap = fc.oneof(
  fc.constantFrom(
    '\n',
    '\r',
    '#',
    '## ',
    '```',
    '~~~',
    '<!--',
    '-->',
    '===',
    '---',
    '[',
    ']',
    '](',
    ']: ',
    '- ',
    '  ',
  ),
  fc.constantFrom('BREAKING', '1.', '.0', '9'.repeat(30), '@', '\0', '\uD83D', '\u2028', '**', 'constructor'),
  fc.string({ unit: 'binary', maxLength: 8 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(20), scrap), { maxLength: 20 });

test('a damaged changelog gives only real versions, each once and in order, with something to show', () => {
  fc.assert(
    fc.property(changelog, edits, (spec, changes) => {
      const text = changes.reduce((soFar, [place, length, by]) => {
        const at = place % (soFar.length + 1);
        return soFar.slice(0, at) + by + soFar.slice(at + length);
      }, write(spec));
      const notes = changelogNotes(text, subject, EVERYTHING, source);
      for (const [at, { version, breaking, other }] of notes.entries()) {
        expect(isExactVersion(version)).toBe(true);
        expect(compareVersions(version, notes[at - 1]?.version ?? '10000.0.0')).toBeLessThan(0);
        expect((breaking + other).trim()).not.toBe('');
        expect((breaking + other).isWellFormed()).toBe(true);
      }
    }),
    { seed: 13, numRuns: 1500 },
  );
});

test.each([
  '[',
  '](',
  '`',
  '<',
  ' ',
  '_',
  '1.',
  '#',
  '<!--\n',
  '```a\n',
  '- a\n',
  '## 1.0.0\n',
  '[a]: b\n',
  '\n',
])('a flood of %j does not hide the version before it', (piece) => {
  const flood = piece.repeat(300_000 / piece.length);
  const notes = changelogNotes(`## 2.0.0\nFirst\n## 1.5.0 ${flood}\n${flood}`, subject, EVERYTHING, source);
  expect(notes[0]).toMatchObject({ version: '2.0.0', other: 'First' });
});

test('a damaged list of releases is refused, or else can be read to its end', async () => {
  const sound = [{ tag_name: 'kiln@1.0.0', body: '- Fires', published_at: '2024-01-31T00:00:00Z' }];
  await fc.assert(
    fc.asyncProperty(damaged(sound), async (reply) => {
      const loading = releasePage.load([{ repository: 'a/b', page: 1 }], async ({ parse }) => parse(reply));
      const [releases] = await loading.catch((error) => {
        expect(error.name).toBe('ValiError');
        return [[]];
      });
      for (const { tag, text } of releases) {
        expect(isExactVersion(readTag(tag)?.version ?? '1.0.0')).toBe(true);
        expect(versionNotes('1.0.0', text, source)?.other ?? '').toBeTypeOf('string');
      }
    }),
    { seed: 13, numRuns: 200 },
  );
});
