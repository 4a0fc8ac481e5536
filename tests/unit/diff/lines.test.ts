import { diffArrays } from 'diff';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeDiff, visiblePath } from '@/components/diff/file-text';
import { DiffRows, ROWS_A_STEP } from '@/utils/domain/diff/diff-rows';
import { diffOfFile } from '@/utils/domain/diff/file-diff';
import { diffOfLines } from '@/utils/domain/diff/line-diff';
import { changedSpan, piecesOf, tokensByLine } from '@/utils/domain/diff/line-pieces';
import { firstWindow } from '@/utils/domain/diff/line-window';
import { highlight } from '@/utils/domain/readme/highlight';
import { indexOf } from './support';

const anyLines = fc.array(fc.constantFrom(...'abcdefghij'), { maxLength: 400, size: 'max' });

test('opening every gap gives both versions back, by a shortest diff', () => {
  fc.assert(
    fc.property(anyLines, anyLines, (before, after) => {
      const rows = new DiffRows(diffOfLines(before, after, Infinity));
      const spans = rows.first([]);
      const nextGap = () => rows.show(spans).find(({ kind }) => kind === 'gap');
      for (let gap = nextGap(); gap; gap = nextGap()) spans.push(...rows.within(gap));

      const all = rows.show(spans);
      expect(all.flatMap((row) => row.before ?? [])).toEqual([...before.keys()]);
      expect(all.flatMap((row) => row.after ?? [])).toEqual([...after.keys()]);
      const same = all.filter(({ kind }) => kind === 'same');
      expect(same.map((row) => before[row.before])).toEqual(same.map((row) => after[row.after]));
      const shortest = diffArrays(before, after).filter(({ added, removed }) => !added && !removed);
      expect(same).toHaveLength(shortest.flatMap(({ value }) => value).length);
    }),
    { numRuns: 60 },
  );
});

test('a marked line shows at once, however many changes come before it', () => {
  const rows = new DiffRows([
    ['removed', 10],
    ['added', 5000],
  ]);
  const shown = rows.show(rows.first([4000]));
  expect(shown.slice(ROWS_A_STEP).map((row) => row.after ?? row.hasChanges)).toEqual([
    true,
    3996,
    3997,
    3998,
    3999,
    4000,
    4001,
    4002,
    true,
  ]);
});

describe('a file', () => {
  const diffOf = async (before, after, { path = 'a.txt', room = undefined, timeLimit = undefined } = {}) =>
    diffOfFile(
      await indexOf({ [path]: before }, room),
      await indexOf({ [path]: after }, room),
      path,
      timeLimit,
    );

  test.each([
    ['a\nb\n', 'a\r\nc\r\n', '1 line added, 1 line removed. Line ends went from LF to CRLF.'],
    ['a\n', 'a', 'No line differs. It no longer ends in a line break.'],
    ['é', '\ufeffé', 'No line differs. The encoding went from UTF-8 to UTF-8 with a byte-order mark.'],
    ['é', Buffer.from('\ufeffé', 'utf16le'), 'No line differs. The encoding went from UTF-8 to UTF-16LE.'],
    ['\0', 'text\n', '1 line added.'],
  ])('%j to %j', async (before, after, words) => {
    expect(describeDiff(await diffOf(before, after), false)).toBe(words);
  });

  test('that was not kept is unpacked again', async () => {
    expect(await diffOf('one', 'two', { room: 0 })).toMatchObject({ before: 'one', after: 'two' });
  });

  test('that is not text has no lines, unless it is code', async () => {
    expect(await diffOf('\0a', '\0b')).toEqual({ kind: 'binary' });
    expect(await diffOf('//\0a', '//\0b', { path: 'a.js' })).toMatchObject({ after: '//\0b' });
  });

  test('that runs out of time shows whole, and names the limit', async () => {
    const diff = await diffOf('a\nb\n', 'b\na\n', { timeLimit: -1000 });
    expect(diff.runs).toEqual([
      ['removed', 2],
      ['added', 2],
    ]);
    expect(describeDiff({ ...diff, gaveUpAfter: 2000 }, false)).toContain('the limit of 2 seconds');
  });

  test('with too many lines or bytes names the limit', async () => {
    expect(await diffOf('', '\n'.repeat(500_001))).toEqual({ kind: 'too-large', limit: '500,000 lines' });
    expect(await diffOf('', 'x'.repeat(16_000_001))).toEqual({ kind: 'too-large', limit: '16 MB' });
  });
});

describe('a line', () => {
  const drawn = (text: string) =>
    piecesOf(text)
      .map((piece) => (piece.isStandIn ? `[${piece.text}]` : piece.text))
      .join('');

  test.each([
    [`a${' '.repeat(880)}b`, 'a[880 spaces]b'],
    [`a${' '.repeat(80)}\tb`, `a${' '.repeat(80)}\tb`],
    ['// note\rrun();\u2028', '// note[U+000D]run();[U+2028]'],
    [`"${'\u{e0100}'.repeat(9)}"`, '"[U+E0100 U+E0100 U+E0100 U+E0100 and 5 more]"'],
    ['👩\u200d💻', '👩\u200d💻'],
  ])('spells out what cannot be seen, case %#', (text, shown) => {
    expect(drawn(text)).toBe(shown);
  });

  test('keeps its text, whatever the highlighter makes of it', () => {
    const part = fc.constantFrom(
      'const ',
      '<b>',
      '&amp;',
      '"',
      "'",
      '`',
      '/*',
      '*/',
      '\n',
      '😀',
      '</span>',
      '1',
    );
    fc.assert(
      fc.property(fc.array(part, { maxLength: 40 }), (parts) => {
        const lines = parts.join('').split('\n');
        const tokens = tokensByLine(highlight(parts.join(''), 'js'));
        expect(tokens.map((line) => line.reduce((length, token) => length + token.length, 0))).toEqual(
          lines.map(({ length }) => length),
        );
        const pieces = lines.map((line, at) => piecesOf(line, tokens[at], changedSpan(line, lines[0])));
        expect(pieces.map((line) => line.map(({ text }) => text).join(''))).toEqual(lines);
      }),
    );
  });

  test('has its changed part cut between whole characters', () => {
    expect(changedSpan('a😀b', 'a😁b')).toEqual([1, 3]);
  });

  test('that is long opens where it differs, or hides something', () => {
    const start = 'x'.repeat(50_000);
    const windowed = (line: string, differsAt: number) => line.slice(...firstWindow(line, differsAt));
    expect(windowed(`${start}sample${start}`, 50_000)).toContain('sample');
    expect(windowed(`${start}${' '.repeat(9000)}sample${start}`, 0)).toContain('sample');
  });
});

test('a path cannot hide or reorder its characters', () => {
  expect(visiblePath('docs/é\u202esj.txt')).toBe('docs/é‹U+202E›sj.txt');
});
