import type { FileChange } from '@/utils/domain/diff/compare-files';
import type { TextDiff } from '@/utils/domain/diff/file-diff';
import { piecesOf } from '@/utils/domain/diff/line-pieces';
import type { FileMark } from '@/utils/domain/diff/marks';
import { formatBytes, formatCount, plural } from '@/utils/lib/format';
import { shortened } from '@/utils/lib/shorten';

const MOST_NAMED = 3;
const LONGEST_NAMED = 120;

export const CHANGE_WORDS = { added: 'Added', removed: 'Removed', changed: 'Changed' } as const;

export const MARK_LABELS: Record<FileMark['kind'], string> = {
  'runs-on-install': 'Runs on install',
  binary: 'Binary',
  'long-line': 'Long line',
  'hidden-text': 'Hidden text',
};

const HIDDEN_BY = {
  spaces: 'code that blank space pushes out of sight',
  bidirectional: 'characters that change the order in which code is drawn',
  invisible: 'invisible characters',
} as const;

export function describeMark(mark: FileMark, isAlone: boolean): string {
  switch (mark.kind) {
    case 'runs-on-install':
      return mark.hook
        ? `The ${mark.hook} script names this file.`
        : 'npm builds a package that has this file when it installs it, and the file can run commands.';
    case 'binary':
      return `This is ${isAlone ? 'an' : 'a new'} executable or library, which cannot be read here.`;
    case 'long-line':
      return `Line ${formatCount(mark.line)} has ${formatCount(mark.length)} characters.`;
    case 'hidden-text':
      return `Line ${formatCount(mark.line)} has ${HIDDEN_BY[mark.by]}.`;
  }
}

/** A name can hide characters as code can. */
export function visiblePath(path: string): string {
  if (/^[!-~]+$/.test(path)) return path;
  const pieces = piecesOf(path.replaceAll('\n', '‹U+000A›'));
  return pieces.map(({ text, isStandIn }) => (isStandIn ? `‹${text}›` : text)).join('');
}

export function namedPaths(paths: readonly string[]): string {
  const named = paths.slice(0, MOST_NAMED).map((path) => `“${shortened(visiblePath(path), LONGEST_NAMED)}”`);
  return named.join(', ') + (paths.length > MOST_NAMED ? ' and others' : '');
}

export function sizesOf({ before, after }: FileChange): string {
  const sizes = [before, after].flatMap((size) => (size === null ? [] : formatBytes(size)));
  return [...new Set(sizes)].join(' → ');
}

/** How many lines differ, and what else does that the lines cannot show. */
export function describeDiff({ runs, formats, gaveUpAfter }: TextDiff, isAlone: boolean): string {
  const count = (wanted: string): number =>
    runs.reduce((lines, [kind, run]) => lines + (kind === wanted ? run : 0), 0);
  const [added, removed] = [count('added'), count('removed')];
  if (runs.length === 0 && !formats) return 'The file is empty.';
  if (isAlone) return `${plural(added, 'line')}.`;

  const lines = [
    added > 0 && `${plural(added, 'line')} added`,
    removed > 0 && `${plural(removed, 'line')} removed`,
  ];
  const sentences = [
    gaveUpAfter === null
      ? `${lines.filter(Boolean).join(', ') || 'No line differs'}.`
      : `Comparing the lines passed the limit of ${plural(gaveUpAfter / 1000, 'second')}, so both versions show whole.`,
  ];
  if (!formats) return sentences.join(' ');
  const [from, to] = formats;
  if (from.lineEnds && to.lineEnds && from.lineEnds !== to.lineEnds)
    sentences.push(`Line ends went from ${from.lineEnds} to ${to.lineEnds}.`);
  if (from.encoding !== to.encoding)
    sentences.push(`The encoding went from ${from.encoding} to ${to.encoding}.`);
  if (from.endsInBreak !== to.endsInBreak)
    sentences.push(`It ${to.endsInBreak ? 'now ends' : 'no longer ends'} in a line break.`);
  return sentences.join(' ');
}
