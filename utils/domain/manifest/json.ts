import { type Fields, isFields } from './fields';
import { brokenAt, lineAt, UnreadableFile } from './unreadable-file';

export function parseJsonObject(text: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Engines word and place their syntax errors differently, so the fault is found again here.
    const { offset, problem } = findFault(text);
    throw brokenAt('JSON', lineAt(text, Math.min(offset, text.trimEnd().length)), problem);
  }
  if (!isFields(value)) throw new UnreadableFile('broken', 'The file holds JSON, but not an object.');
  return value;
}

/** Turns JSON with comments and trailing commas into JSON, with every line where it was. */
export function stripJsonExtras(text: string): string {
  const withoutComments = replaceOutsideStrings(text, /"|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g);
  return replaceOutsideStrings(withoutComments, /"|,(?=\s*[}\]])/g);
}

function replaceOutsideStrings(text: string, quoteOrExtra: RegExp): string {
  let kept = '';
  let from = 0;
  for (let match = quoteOrExtra.exec(text); match; match = quoteOrExtra.exec(text)) {
    if (match[0] === '"') {
      quoteOrExtra.lastIndex = endOfString(text, match.index);
    } else {
      kept += text.slice(from, match.index) + match[0].replace(/[^\n]+/g, ' ');
      from = quoteOrExtra.lastIndex;
    }
  }
  return kept + text.slice(from);
}

/** The offset after the string that opens at `start`. One that is never closed ends with its line. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\n') return at;
    if (text[at] === '\\') at++;
  }
  return text.length;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function findFault(text: string): { offset: number; problem: string } {
  const closers: string[] = [];
  let expected: 'value' | 'name' | 'colon' | 'comma' = 'value';
  let previous = '';
  let previousOffset = 0;

  for (let offset = endOfMatch(SPACE, text, 0); offset < text.length; ) {
    const char = text.charAt(offset);
    const closer = closers.at(-1);
    let end = offset + 1;

    if (char === '/') return { offset, problem: 'comments are not allowed' };
    if (char === closer && previous === ',') {
      return { offset: previousOffset, problem: `a comma is not allowed before "${closer}"` };
    }
    if (char === closer && (expected === 'comma' || previous === '{' || previous === '[')) {
      closers.pop();
      expected = 'comma';
    } else if (expected === 'comma') {
      if (!closer) return { offset, problem: 'there is more text after the end' };
      if (char !== ',') return { offset, problem: `expected a comma or "${closer}"` };
      expected = closer === '}' ? 'name' : 'value';
    } else if (expected === 'colon') {
      if (char !== ':') return { offset, problem: 'expected a colon' };
      expected = 'value';
    } else if (char === '"') {
      end = endOfString(text, offset);
      if (!isJson(text.slice(offset, end))) {
        return { offset, problem: 'a string is not closed, or holds a tab or a stray backslash' };
      }
      expected = expected === 'name' ? 'colon' : 'comma';
    } else if (expected === 'name') {
      return { offset, problem: 'expected a name in double quotes' };
    } else if (char === '{' || char === '[') {
      closers.push(char === '{' ? '}' : ']');
      expected = char === '{' ? 'name' : 'value';
    } else {
      end = endOfMatch(LITERAL, text, offset);
      if (end === offset) return { offset, problem: 'expected a value' };
      expected = 'comma';
    }

    previous = char;
    previousOffset = offset;
    offset = endOfMatch(SPACE, text, end);
  }
  return { offset: text.length, problem: 'the file ends too early' };
}
