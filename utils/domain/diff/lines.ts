/** So many lines in a row that are in both versions, or in one alone. */
export type Run = [kind: 'same' | 'removed' | 'added', count: number];

/** CRLF and LF both end a line, so a file that only changed between them has no changed line. */
export function linesOfFile(text: string): string[] {
  const lines = text.split(/\r?\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
