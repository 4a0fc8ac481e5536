import { BLANK_RUN, INVISIBLE_RUN, isOutOfPlace, OUT_OF_SIGHT, widthOf } from './hidden-text';

/** A stretch of a line in one of the highlighter's classes. */
export interface Token {
  length: number;
  style: string | undefined;
}

export interface Piece {
  text: string;
  style?: string | undefined;
  /** It is the part of the line that differs from its counterpart. */
  isChanged?: boolean;
  /** It stands for something that could not be seen, and `text` names that. */
  isStandIn?: boolean;
}

export type TextSpan = [start: number, end: number];

/** Controls and separators can end a line for the engine, and not for the eye. */
const UNSEEN = new RegExp(`(${BLANK_RUN})|(${INVISIBLE_RUN})|[[\\p{Cc}\\p{Zl}\\p{Zp}]--[\\t\\n]]+`, 'gv');
const MOST_NAMED = 4;
const ESCAPE = /&(?:amp|lt|gt|quot|#x27);/g;

/** Reads the highlighter's output for its classes and lengths alone. The text comes from the file itself. */
export function tokensByLine(html: string): Token[][] {
  const lines: Token[][] = [[]];
  const styles: string[] = [];
  for (const [part, opened] of html.matchAll(/<span class="([\w-]+)[^>]*>|<\/span>|\n|[^<\n]+/g)) {
    if (opened) styles.push(opened);
    else if (part === '</span>') styles.pop();
    else if (part === '\n') lines.push([]);
    else lines.at(-1)?.push({ length: part.replace(ESCAPE, '&').length, style: styles.at(-1) });
  }
  return lines;
}

/** What is left of a line without the start and the end that it shares with another. */
export function changedSpan(line: string, other: string): TextSpan {
  const shortest = Math.min(line.length, other.length);
  let [start, tail] = [0, 0];
  while (start < shortest && line.charCodeAt(start) === other.charCodeAt(start)) start++;
  while (
    tail < shortest - start &&
    line.charCodeAt(line.length - 1 - tail) === other.charCodeAt(other.length - 1 - tail)
  )
    tail++;
  return [wholeCharacterAt(line, start), wholeCharacterAt(line, line.length - tail, 1)];
}

/** Moves a position that lies inside a surrogate pair. */
export function wholeCharacterAt(text: string, at: number, step: -1 | 1 = -1): number {
  return (text.codePointAt(at - 1) ?? 0) > 0xffff ? at + step : at;
}

/** The stretches of a text that a reader would miss, each with words to show in its place. */
export function* unseenIn(text: string): Generator<[...TextSpan, label: string]> {
  for (const { 0: run, 1: blanks, 2: invisible, index } of text.matchAll(UNSEEN)) {
    const end = index + run.length;
    if (blanks) {
      if (widthOf(run) >= OUT_OF_SIGHT)
        yield [index, end, `${run.length} ${/^\t+$/.test(run) ? 'tabs' : 'spaces'}`];
    } else if (!invisible || isOutOfPlace(text, index, end)) yield [index, end, namesOf([...run])];
  }
}

function namesOf(characters: string[]): string {
  const named = characters
    .slice(0, MOST_NAMED)
    .map((character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  return (
    named.join(' ') + (characters.length > MOST_NAMED ? ` and ${characters.length - MOST_NAMED} more` : '')
  );
}

/** Cuts a text wherever its colour changes, its changed part starts or ends, or something unseen lies. */
export function piecesOf(
  text: string,
  tokens: readonly Token[] = [],
  [from, to]: TextSpan = [0, 0],
): Piece[] {
  const pieces: Piece[] = [];
  let [at, token, tokenEnd] = [0, -1, 0];
  const addUpTo = (limit: number): void => {
    while (at < limit) {
      while (tokenEnd <= at) tokenEnd += tokens[++token]?.length ?? Infinity;
      const end = Math.min(limit, tokenEnd, ...[from, to].filter((edge) => edge > at));
      pieces.push({
        text: text.slice(at, end),
        style: tokens[token]?.style,
        isChanged: at >= from && at < to,
      });
      at = end;
    }
  };
  for (const [start, end, label] of unseenIn(text)) {
    addUpTo(start);
    pieces.push({ text: label, isStandIn: true });
    at = end;
  }
  addUpTo(text.length);
  return pieces;
}
