import { isFiller, joinLines, LINE_START, type MarkdownLine, markdownLines, plainTitle } from './lines';

/** One version's notes in two parts, each as Markdown. Either may be empty. */
export interface SplitNotes {
  breaking: string;
  other: string;
}

/** Changesets files what breaks under "Major Changes". */
const TITLE =
  /\bbreaking\b|\bincompatib(?:le (?:api )?changes?|ilities)\b|^\W*(?:major changes|semver-major)\W*$/i;
const DENIAL =
  /\b(?:non|no|not|without|avoid\w*|fix\w*|revert\w*|upcoming|future)\b.{0,20}(?:breaking|incompatib)|breaking changes?\W+none\b/i;
/** A title that says no more than the box that it is shown in. */
const BARE_TITLE = /^(?::\w+:|\W)*breaking(?: changes?)?(?::\w+:|\W)*$/i;
const MARKS = [
  /\bBREAKING\b/,
  /(?:^|[[(*_`:] ?|\p{So}\uFE0F? ?)(?:(?:possibly|potentially) )?breaking(?:[ -]changes?)?(?: ?[\])*_`:!]| [-–—] )/iu,
  // Conventional Commits put an exclamation mark before the colon.
  /^(?:\[?`?[\da-f]{7,40}`?\]?(?:\([^()]*\))?:? )?[*_`]*[a-z]+(?:\([^()]*\))?![*_`]*:/,
  /\(semver-major\)/i,
  /(?:\b(?:is|as|contains|includes)|\bit.s) (?:\w+ ){0,2}(?:breaking|backwards?-incompatible) changes?\b/i,
];
const ITEM = /^(\s*)(?:[-*+]|\d+[.)])\s+/;
/** A line in bold or in capitals, or a few words and a colon, that serves as a heading. */
const CAPTION = /^(?:\P{L}{0,6}(\*\*|__)[^*_]{1,60}\1:?|[^\s*+-][^.:]{0,40}:|[A-Z][A-Z /]{5,60})\s*$/u;
const CAPTION_RANK = 7;

/** Moves what the author marked as breaking out of the rest: whole sections, items of lists, and paragraphs. */
export function splitBreaking(markdown: string): SplitNotes {
  const breaking: MarkdownLine[] = [];
  const other: MarkdownLine[] = [];
  let section: number | null = null;
  for (const block of blocksOf(markdownLines(markdown))) {
    const title = titleOf(block);
    if (title && section !== null && title.rank <= section) section = null;
    if (title && section === null && TITLE.test(title.text) && !DENIAL.test(title.text)) {
      section = title.rank;
      if (BARE_TITLE.test(title.text)) continue;
    }
    const part = section !== null || (!title && block.some(isMarked)) ? breaking : other;
    if (part.length > 0 && !ITEM.test(block[0]?.text ?? '') && part.at(-1)?.text.trim()) part.push(BLANK);
    for (const line of block) part.push(line);
  }
  const found = joinLines(breaking);
  // A template leaves its heading in every release.
  if (/^\W*(?:none|n\/a|nothing|no breaking changes)?\W*$/i.test(found.slice(0, LINE_START)))
    return { breaking: '', other: markdown };
  return { breaking: found, other: joinLines(withoutEmptyHeadings(other)) };
}

const BLANK: MarkdownLine = { text: '', isLiteral: false, heading: null };

/** Headings, paragraphs, and items of lists with all that is nested in them. Each keeps the blank lines after it. */
function blocksOf(lines: readonly MarkdownLine[]): MarkdownLine[][] {
  const blocks: MarkdownLine[][] = [];
  let itemIndent: number | null = null;
  let isAfterTitle = false;
  for (const [at, line] of lines.entries()) {
    const before = lines[at - 1];
    const start = line.text.slice(0, LINE_START);
    const indent = start.length - start.trimStart().length;
    const isItem = !line.isLiteral && ITEM.test(start);
    const isNested: boolean = itemIndent !== null && indent > itemIndent;
    const isTitle = line.heading !== null || (!line.isLiteral && CAPTION.test(start));
    const isAfterGap = !before?.text.trim() && !(before?.isLiteral && line.isLiteral);
    const startsBlock: boolean =
      start.trim() !== '' && !isNested && (isTitle || isItem || isAfterGap || isAfterTitle);
    if (startsBlock || blocks.length === 0) {
      blocks.push([]);
      itemIndent = isItem ? indent : null;
      isAfterTitle = isTitle;
    }
    blocks.at(-1)?.push(line);
  }
  return blocks;
}

function titleOf([first]: readonly MarkdownLine[]): { rank: number; text: string } | null {
  if (first?.heading) return { rank: first.heading.rank, text: first.heading.title };
  const start = first && !first.isLiteral ? first.text.slice(0, LINE_START) : '';
  // A whole sentence in bold is a statement, and not a caption.
  const isCaption = CAPTION.test(start) && !ITEM.test(start) && !/\.[*_]*\s*$/.test(start);
  return isCaption ? { rank: CAPTION_RANK, text: plainTitle(start) } : null;
}

function isMarked({ text, isLiteral }: MarkdownLine): boolean {
  const words = text.slice(0, LINE_START).replace(ITEM, '').trim();
  return (
    !isLiteral &&
    /breaking|!|semver-major|incompatible/i.test(words) &&
    MARKS.some((mark) => mark.test(words)) &&
    !DENIAL.test(words)
  );
}

/** A heading has nothing left under it once all its items have moved. */
function withoutEmptyHeadings(lines: readonly MarkdownLine[]): MarkdownLine[] {
  const kept: MarkdownLine[] = [];
  let next: MarkdownLine | undefined;
  for (const line of lines.toReversed()) {
    if (line.heading && next?.heading && next.heading.rank <= line.heading.rank) continue;
    kept.push(line);
    if (!isFiller(line)) next = line;
  }
  return kept.reverse();
}
