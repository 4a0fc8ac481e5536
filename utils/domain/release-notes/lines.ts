import { decodeTextFile } from '@/utils/lib/text-file';

// A Markdown parser can take minutes on some text, and the background cannot stop one. Finding headings takes
// only one pass over the lines.

export interface MarkdownLine {
  /** As written. A heading that is underlined holds both of its lines. */
  text: string;
  /** It lies in a fenced code block or a comment, where nothing is markup. */
  isLiteral: boolean;
  heading: { rank: number; title: string } | null;
}

/** Only this much of a line is searched for markup, which bounds the time that any pattern can take. */
export const LINE_START = 400;
/** A real changelog reaches the limit on its size long before this one. Millions of empty lines do not. */
const MOST_LINES = 200_000;

const FENCE = /^(\s*(?:[-*+] +)?)(`{3,}(?!.*`)|~{3,})(.*)$/;
const HASHES = /^ {0,3}(#{1,6})(?:[ \t]+|(?=v?\d+\.\d)|(?<=##)(?=[^#]))(.*)$/;
const HTML_HEADING = /^<h([1-6])\b[^>]*>(.*)<\/h\1>/i;
const UNDERLINE = /^ {0,3}(?:(={2,})|-{2,})\s*$/;
const NOT_A_TITLE = /^(?:\s*$|\s*(?:[-*+]|\d+[.)])\s|\s*[>|]| {2}|\t|\[[^\]]+\]:|[-=]+\s*$)/;

export function markdownLines(markdown: string): MarkdownLine[] {
  const texts = decodeTextFile(markdown).split('\n', MOST_LINES);
  const starts = texts.map((text) => text.slice(0, LINE_START));
  const literal = literalLines(texts, starts);
  const lines: MarkdownLine[] = [];
  for (let at = 0; at < texts.length; at++) {
    const [text = '', start = '', isLiteral = false] = [texts[at], starts[at], literal[at]];
    const heading = isLiteral ? null : headingOn(start);
    const underline =
      isLiteral || heading || NOT_A_TITLE.test(start) ? null : UNDERLINE.exec(starts[at + 1] ?? '');
    if (underline) {
      const underlined = { rank: underline[1] ? 1 : 2, title: plainTitle(start) };
      lines.push({ text: `${text}\n${texts[++at]}`, isLiteral, heading: underlined });
    } else lines.push({ text, isLiteral, heading });
  }
  return lines;
}

function headingOn(start: string): MarkdownLine['heading'] {
  const [, hashes, title = ''] = HASHES.exec(start) ?? [];
  if (hashes) return { rank: hashes.length, title: plainTitle(title.replace(/ #+\s*$/, '')) };
  const [, rank, inner = ''] = HTML_HEADING.exec(start) ?? [];
  return rank ? { rank: Number(rank), title: plainTitle(inner) } : null;
}

/** The words of a title, without its links' addresses, tags and emphasis. */
export function plainTitle(title: string): string {
  return title
    .replace(/\]\([^)]*(?:\)|$)/g, ']')
    .replace(/<[^<>]*>|[*`\\]|(?<!\w)_+|(?<!_)_+(?!\w)/g, '')
    .replace(/&nbsp;|[[\]\s]+/g, ' ')
    .trim();
}

/** A block that never closes is taken for a slip, since it would hide every older version. */
function literalLines(texts: readonly string[], starts: readonly string[]): boolean[] {
  const literal = texts.map(() => false);
  let open: { at: number; isClosedBy(at: number): boolean; isInList: boolean } | null = null;
  for (const [at, start] of starts.entries()) {
    if (open?.isClosedBy(at)) {
      literal.fill(true, open.at, at + 1);
      open = null;
    } else if (open?.isInList && /^#+ /.test(start)) {
      literal.fill(true, open.at, at);
      open = null;
    } else if (!open) {
      const [, indent = '', marks] = FENCE.exec(start) ?? [];
      const endsComment = (line: number): boolean => texts[line]?.includes('-->') ?? false;
      const endsFence = (line: number): boolean => {
        const [, , closing, rest] = FENCE.exec(starts[line] ?? '') ?? [];
        return Boolean(marks && closing?.startsWith(marks) && !rest?.trim());
      };
      if (marks) open = { at, isClosedBy: endsFence, isInList: indent.length > 1 };
      else if (/^\s*<!--/.test(start) && !endsComment(at))
        open = { at, isClosedBy: endsComment, isInList: false };
    }
  }
  return literal;
}

const FILLER = /^\s*(?:[-=_*]{3,}|<a (?:name|id)=[^<>]*>\s*(?:<\/a>)?|<br\s*\/?>|<!--[^>]*-->)?\s*$/;

/** A blank line, a rule or an anchor. */
export function isFiller({ text, isLiteral }: MarkdownLine): boolean {
  return !isLiteral && FILLER.test(text.slice(0, LINE_START).trim());
}

/** The lines as text, without filler around them or a heading at the end that has nothing under it. */
export function joinLines(lines: readonly MarkdownLine[]): string {
  const last = lines.findLastIndex((line) => !isFiller(line) && !line.heading);
  const first = lines.findIndex((line) => !isFiller(line));
  const texts = lines.slice(first, last + 1).map(({ text }) => text);
  // Plain changelogs indent their entries, which Markdown would show as code.
  const indent = texts.reduce(
    (least, text) => (text.trim() ? Math.min(least, text.length - text.trimStart().length) : least),
    Number.POSITIVE_INFINITY,
  );
  return texts
    .map((text) => text.slice(indent))
    .join('\n')
    .trimEnd();
}
