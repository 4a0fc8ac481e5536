import { type NotesSubject, ownLabels } from './labels';
import { joinLines, LINE_START, type MarkdownLine, markdownLines, plainTitle } from './lines';
import { readTitle, type VersionTitle } from './titles';

export interface ChangelogEntry {
  version: string;
  /** Markdown, without the version's heading. */
  text: string;
}

interface Section {
  title: VersionTitle;
  rank: number;
  lines: MarkdownLine[];
}

/** Headings that end a version's notes without naming another version. */
const NO_VERSION =
  /^(?:unreleased|upcoming|next$|master$|main$|v?\d+(?:\.\d+)?\.x\b|(?:previous|older|earlier|prior|past) (?:change|release|version))/i;

/** The notes of each version that a changelog has any for, in the file's order. */
export function readChangelog(markdown: string, subject: NotesSubject): ChangelogEntry[] {
  const lines = markdownLines(markdown);
  const headed = sectionsOf(lines, subject);
  const sections = headed.length > 0 ? headed : sectionsOf(lines.map(withBareHeading), subject);

  const texts = new Map<string, Set<string>>();
  for (const { title, lines: body } of sections) {
    const text = [title.remark, joinLines(body)].filter(Boolean).join('\n\n');
    if (text) texts.set(title.version, (texts.get(title.version) ?? new Set<string>()).add(text));
  }
  return [...texts].map(([version, parts]) => ({ version, text: [...parts].join('\n\n') }));
}

function sectionsOf(lines: readonly MarkdownLine[], subject: NotesSubject): Section[] {
  const titles = lines.map(({ heading }) => heading && readTitle(heading.title));
  const isOwn = ownTitles(
    titles.filter((title) => title !== null),
    subject,
  );
  const sections: Section[] = [];
  let open: Section | null = null;
  for (const [at, line] of lines.entries()) {
    const { heading } = line;
    const title = titles[at];
    const isInner: boolean = open !== null && (heading?.rank ?? Number.POSITIVE_INFINITY) > open.rank;
    if (heading && title && !(open && isInner && isSubheading(title, open.title, isOwn))) {
      open = { title, rank: heading.rank, lines: [] };
      if (isOwn(title)) sections.push(open);
    } else if (heading && !isInner && NO_VERSION.test(heading.title)) open = null;
    else open?.lines.push(line);
  }
  return sections;
}

/**
 * A lower heading may well start a version, since conventional-changelog ranks a patch below a minor release.
 * But "1.2 Setup", "Node 18.0.0" and "2.0.0 migration guide" are part of the notes that they stand in.
 */
function isSubheading(
  title: VersionTitle,
  outer: VersionTitle,
  isOwn: (title: VersionTitle) => boolean,
): boolean {
  if (!isOwn(title)) return true;
  return (title.isShort && !outer.isShort) || /^[a-z]/.test(title.remark);
}

function ownTitles(titles: readonly VersionTitle[], subject: NotesSubject): (title: VersionTitle) => boolean {
  const labels = new Set(titles.map(({ label }) => label));
  const own = ownLabels(
    [...labels].filter((label) => label !== null),
    subject,
  );
  // One capitalised word before every version is the product's name, however the package spells it.
  const isProduct = labels.size === 1 && /^\p{Lu}/u.test(titles[0]?.label ?? '');
  return ({ label }) => label === null || own.has(label) || isProduct;
}

/** Without Markdown's headings, a line that starts in the first column with a version serves as one. */
function withBareHeading(line: MarkdownLine): MarkdownLine {
  if (line.isLiteral || line.heading || /^\s/.test(line.text) || /^\[[^\]]+\]:/.test(line.text)) return line;
  const title = plainTitle(line.text.slice(0, LINE_START).replace(/^[-*+] /, ''));
  const read = readTitle(title);
  return read && !read.label && title.includes('.') ? { ...line, heading: { rank: 1, title } } : line;
}
