import { formatBytes, formatCount } from '@/utils/lib/format';
import { contentOf, type FileIndex, LARGEST_SHOWN } from './file-index';
import { encodingByMark, isBinary, textOfFile } from './file-kinds';
import { diffOfLines } from './line-diff';
import { linesOfFile, type Run } from './lines';

const TIME_LIMIT = 2000;
const MOST_LINES = 500_000;

/** How a text is stored, which its lines do not show. */
export interface TextFormat {
  encoding: string;
  lineEnds: 'LF' | 'CRLF' | 'mixed' | null;
  endsInBreak: boolean;
}

export interface TextDiff {
  kind: 'text';
  /** Whole texts cross to the page faster than lists of lines. */
  before: string;
  after: string;
  runs: Run[];
  /** Null unless both versions have the file. */
  formats: [TextFormat, TextFormat] | null;
  /** The milliseconds that the comparison ran out of. All lines then count as removed and added. */
  gaveUpAfter: number | null;
}

export type FileDiff = TextDiff | { kind: 'binary' } | { kind: 'too-large'; limit: string };

export async function diffOfFile(
  before: FileIndex | null,
  after: FileIndex,
  path: string,
  timeLimit: number = TIME_LIMIT,
): Promise<FileDiff> {
  if ([before, after].some((index) => (index?.files.get(path)?.size ?? 0) > LARGEST_SHOWN))
    return { kind: 'too-large', limit: formatBytes(LARGEST_SHOWN) };
  const sides = await Promise.all([before && contentOf(before, path), contentOf(after, path)]);
  const isUnreadable = sides.map((bytes) => bytes !== null && isBinary(path, bytes));
  if (sides[1] ? isUnreadable[1] : isUnreadable[0]) return { kind: 'binary' };

  // What was binary and is now text shows as new.
  const [oldBytes, newBytes] = [isUnreadable[0] ? null : sides[0], sides[1]];
  const [oldText, newText] = [oldBytes ? textOfFile(oldBytes) : '', newBytes ? textOfFile(newBytes) : ''];
  const [oldLines, newLines] = [linesOfFile(oldText), linesOfFile(newText)];
  if (Math.max(oldLines.length, newLines.length) > MOST_LINES)
    return { kind: 'too-large', limit: `${formatCount(MOST_LINES)} lines` };
  const runs = diffOfLines(oldLines, newLines, timeLimit);
  return {
    kind: 'text',
    before: oldText,
    after: newText,
    runs: runs ?? [
      ['removed', oldLines.length],
      ['added', newLines.length],
    ],
    formats: oldBytes && newBytes && [formatOf(oldBytes, oldText), formatOf(newBytes, newText)],
    gaveUpAfter: runs ? null : timeLimit,
  };
}

function formatOf(bytes: Uint8Array, text: string): TextFormat {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const [hasCrlf, hasLf] = [text.includes('\r\n'), /(?<!\r)\n/.test(text)];
  return {
    encoding: hasMark ? 'UTF-8 with a byte-order mark' : encodingByMark(bytes),
    lineEnds: hasCrlf ? (hasLf ? 'mixed' : 'CRLF') : hasLf ? 'LF' : null,
    endsInBreak: text.endsWith('\n'),
  };
}
