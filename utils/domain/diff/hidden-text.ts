import { checksumOf } from '@/utils/lib/checksum';

/** So many columns of blank space put what follows beyond the edge of any editor. */
export const OUT_OF_SIGHT = 200;
const TAB_WIDTH = 4;
/** The longest honest run is a flag, such as Scotland's, which is a black flag and six tags. */
const LONGEST_HONEST_RUN = 6;
const CONTEXT = 40;
const MOST_SPOTS = 1000;

const BLANK = '[\\t\\v\\f\\p{Zs}]';
export const BLANK_RUN = `${BLANK}{${OUT_OF_SIGHT / TAB_WIDTH},}`;
/** Unicode's own list of what a font need not draw. It has the bidirectional controls too. */
export const INVISIBLE_RUN = '\\p{Default_Ignorable_Code_Point}+';

const ASCII_BLANK_RUN = new RegExp(`[\\t\\v\\f ]{${OUT_OF_SIGHT / TAB_WIDTH}}`);
const BIDI_CONTROL = /[\u202a-\u202e\u2066-\u2069]/;
const FILLER = /[\u115f\u1160\u3164\uffa0]/;

export interface HiddenSpot {
  kind: 'spaces' | 'bidirectional' | 'invisible';
  /** From 1. */
  line: number;
  /** A checksum of the spot and the text around it, to find it again in another version. */
  context: number;
}

export const widthOf = (blanks: string): number =>
  blanks.length + (blanks.split('\t').length - 1) * (TAB_WIDTH - 1);

/** Joiners, direction marks and variation selectors belong beside emoji and the letters of many scripts. */
export function isOutOfPlace(text: string, start: number, end: number): boolean {
  const run = text.slice(start, end);
  if (BIDI_CONTROL.test(run) || FILLER.test(run) || [...run].length > LONGEST_HONEST_RUN) return true;
  return !(text.charCodeAt(start - 1) > 0x7f || text.charCodeAt(end) > 0x7f);
}

/** Where code holds something that a reader would not see, in the order of the text. */
export function hiddenSpotsIn(text: string): HiddenSpot[] {
  // Most code is ASCII, and these tests are many times faster than the search by Unicode properties.
  if (!/[^\0-\x7f]/.test(text) && !ASCII_BLANK_RUN.test(text)) return [];
  const spots: HiddenSpot[] = [];
  const lines = { count: 1, next: text.indexOf('\n') };
  for (const { 0: run, 1: blanks, index } of text.matchAll(
    new RegExp(`(${BLANK_RUN})|${INVISIBLE_RUN}`, 'gu'),
  )) {
    const end = index + run.length;
    if (!(blanks ? pushesOutOfSight(text, index, end) : isOutOfPlace(text, index, end))) continue;
    for (; lines.next >= 0 && lines.next < index; lines.next = text.indexOf('\n', lines.next + 1))
      lines.count++;
    const before = blanks ? '' : text.slice(Math.max(0, index - CONTEXT), end).replace(/^.*\n/s, '');
    const after = text.slice(end, end + (blanks ? 100 * CONTEXT : CONTEXT)).replace(/\r?\n.*/s, '');
    const kind = blanks ? 'spaces' : BIDI_CONTROL.test(run) ? 'bidirectional' : 'invisible';
    spots.push({ kind, line: lines.count, context: checksumOf(before + after) });
    if (spots.length === MOST_SPOTS) break;
  }
  return spots;
}

/** Deep nesting and aligned arguments get that far too, but they stay below the text of the line above. */
function pushesOutOfSight(text: string, start: number, end: number): boolean {
  const width = widthOf(text.slice(start, end));
  if (width < OUT_OF_SIGHT || /^[\r\n]?$/.test(text.charAt(end))) return false;
  if (text[start - 1] !== '\n') return true;
  const above = text.slice(Math.max(0, start - 10 * OUT_OF_SIGHT), start).trimEnd();
  const indent = /^\s*/.exec(above.slice(above.lastIndexOf('\n') + 1))?.[0] ?? '';
  return width - widthOf(indent) >= OUT_OF_SIGHT / 2;
}
