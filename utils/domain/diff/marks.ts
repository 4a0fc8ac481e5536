import { isNamedMinified } from './file-kinds';
import type { HiddenSpot } from './hidden-text';
import { hasLongLine, type Traits } from './traits';

/** The kinds are part of the page contract. `hook` is null for a `binding.gyp`, which needs none. */
export type FileMark =
  | { kind: 'runs-on-install'; hook: string | null }
  | { kind: 'binary' }
  | { kind: 'long-line'; line: number; length: number }
  | { kind: 'hidden-text'; line: number; by: HiddenSpot['kind']; lines: number[] };

const MOST_LINES = 20;
const LEAP = 3;

/** What a file's content brings that it did not have. `before` is null for a new file. */
export function contentMarks(path: string, before: Traits | null, after: Traits): FileMark[] {
  const marks: FileMark[] = [];
  if (after.isExecutable && !before?.isExecutable) marks.push({ kind: 'binary' });
  if (hasLongLine(after) && (before ? isLeap(before, after) : !isNamedMinified(path)))
    marks.push({ kind: 'long-line', ...after.longest });

  const spots = newSpots(before, after);
  const [first] = spots;
  if (first) {
    const lines = [...new Set(spots.map(({ line }) => line))].slice(0, MOST_LINES);
    marks.push({ kind: 'hidden-text', line: first.line, by: first.kind, lines });
  }
  return marks;
}

/** A line that was nearly long already, such as an inlined script, may grow past the limit in any release. */
function isLeap(before: Traits, after: Traits): boolean {
  return !hasLongLine(before) && after.longest.length > LEAP * before.longest.length;
}

function newSpots(before: Traits | null, after: Traits): HiddenSpot[] {
  // Each build of minified code renames what stands around a spot, so there only their number tells.
  if (before && hasLongLine(before) && after.hidden.length <= before.hidden.length) return [];
  const known = new Set(before?.hidden.map(({ context }) => context));
  return after.hidden.filter(({ context }) => !known.has(context));
}
