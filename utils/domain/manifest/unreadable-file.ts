import { shortened } from '@/utils/lib/shorten';
import { decodeTextFile } from '@/utils/lib/text-file';

export type UnreadableReason = 'too-large' | 'binary' | 'conflict' | 'empty' | 'unknown-version' | 'broken';

/** The only error that the manifest and lockfile readers throw. Its message leaves naming the file to the caller. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
  readonly reason: UnreadableReason;
  readonly line: number | undefined;

  constructor(reason: UnreadableReason, message: string, line?: number) {
    super(message);
    this.reason = reason;
    this.line = line;
  }
}

export type FileContent = Uint8Array | string;

export const MAX_FILE_BYTES = 50 * 1024 * 1024;
export const TOO_LARGE = 'The file is over 50 MB, which is too large to read.';

/** Exported so that a download can be refused by its announced size. */
export function refuseIfTooLarge(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new UnreadableFile('too-large', TOO_LARGE);
}

/** Decodes a file, and refuses what no format could make sense of. */
export function readableText(content: FileContent): string {
  refuseIfTooLarge(content.length);
  const text = decodeTextFile(content);
  if (!/\S/.test(text)) throw new UnreadableFile('empty', 'The file is empty.');
  if (text.includes('\0')) throw new UnreadableFile('binary', 'The file is binary, not text.');
  const marker = /^(?:<{7}|={7}|>{7})(?: |$)/m.exec(text);
  if (marker) {
    const line = lineAt(text, marker.index);
    throw new UnreadableFile('conflict', `The file has a merge conflict marker on line ${line}.`, line);
  }
  return text;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function brokenAt(syntax: string, line: number, problem: string): UnreadableFile {
  return new UnreadableFile('broken', `Broken ${syntax} on line ${line}: ${problem}.`, line);
}

/** Text from a file, short enough for a message. */
export function quoted(text: string): string {
  return `"${shortened(text, 80)}"`;
}
