import { type TextSpan, unseenIn, wholeCharacterAt } from './line-pieces';

/** A longer line shows only this much at first. */
const SHORT_LINE = 1000;
const LEAD_IN = 80;
/** Looking further for something hidden would hold up the page. The mark tells of it all the same. */
const SEARCHED = 1_000_000;

/** The part of a line to show first: around where it starts to differ, and past anything that hides text there. */
export function firstWindow(line: string, differsAt: number): TextSpan {
  if (line.length <= SHORT_LINE) return [0, line.length];
  const [hidden] = unseenIn(line.slice(differsAt, differsAt + SEARCHED));
  const [from, to] = hidden ? [differsAt + hidden[0], differsAt + hidden[1]] : [differsAt, differsAt];
  const start = from < SHORT_LINE / 2 ? 0 : from - LEAD_IN;
  return windowOf(line, start, start + SHORT_LINE + to - from);
}

export function windowOf(line: string, start: number, end: number): TextSpan {
  return [wholeCharacterAt(line, Math.max(0, start)), wholeCharacterAt(line, Math.min(line.length, end))];
}
