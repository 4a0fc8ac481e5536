import type { HostMove } from '@/utils/domain/lockfile/change';
import type { FileProblem } from '@/utils/domain/pull/model';
import type { NetChange } from '@/utils/domain/pull/net-change';
import { needsLook, type Review } from '@/utils/domain/pull/review';
import { formatCount, plural } from '@/utils/lib/format';
import { shortened } from '@/utils/lib/shorten';
import { moveNotices } from './moves';
import { netText } from './net-text';
import {
  bumpText,
  checkedText,
  countChanges,
  countsText,
  fixedText,
  freshText,
  groupsOf,
  patchText,
  shortRef,
  uncheckedText,
  verdictText,
  viaText,
} from './summary';

/** GitHub refuses a comment of over 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const MOST_PROBLEMS = 10;
const LONGEST_TEXT = 300;

export interface ReviewReport {
  /** Ranked. */
  reviews: readonly Review[];
  problems: readonly FileProblem[];
  moves?: readonly HostMove[];
  /** Whether GitHub listed every file. */
  isComplete: boolean;
  /** A service was down, so its older answers were used. */
  isStale?: boolean;
  head: string;
  /** Absent until every size has been asked for. */
  net?: NetChange | undefined;
}

export const INCOMPLETE_LIST = 'GitHub listed only some of the changed files, so changes may be missing.';

/** The review as a comment on GitHub. */
export function reviewAsMarkdown({
  reviews,
  problems,
  moves,
  isComplete,
  isStale,
  head,
  net,
}: ReviewReport): string {
  const counts = countChanges(reviews);
  const verdicts = [
    verdictText(counts, isComplete && !isStale && problems.length === 0),
    fixedText(counts.fixed),
    freshText(counts.fresh),
  ];
  const line = [countsText(counts), ...verdicts, net && `net ${netText(net)}`, checkedText(counts)]
    .filter(Boolean)
    .join('; ');
  const blocks = [
    `**Dependencies at ${escaped(shortRef(head))}:** ${line}.`,
    ...(isComplete ? [] : [INCOMPLETE_LIST]),
    ...(isStale ? ['A service could not be reached, so some checks rest on older data.'] : []),
    ...moveNotices(moves)
      .slice(0, MOST_PROBLEMS)
      .map(({ lead, detail }) => `${escaped(lead)} ${detail}`),
    ...problems
      .slice(0, MOST_PROBLEMS)
      .map(({ path, message }) => `${code(path)} was not read. ${escaped(message)}`),
  ];
  if (problems.length > MOST_PROBLEMS)
    blocks.push(`${plural(problems.length, 'file')} in all were not read.`);

  let room = MOST_CHARACTERS - blocks.join().length;
  const table = (group: readonly Review[]): string => {
    const lines = group.map(lineOf).filter((text) => {
      room -= text.length + 1;
      return room > 0;
    });
    const left = group.length - lines.length;
    return [
      ...(lines.length > 0
        ? ['| Package | Version | Step | Notes |', '| --- | --- | --- | --- |', ...lines]
        : []),
      ...(left > 0 ? ['', `${formatCount(left)} more did not fit in a comment.`] : []),
    ].join('\n');
  };
  const { flagged, direct, transitive } = groupsOf(reviews);
  if (flagged.length > 0) blocks.push('**Needs a look**', table(flagged));
  if (direct.length > 0) blocks.push('**Direct**', table(direct));
  if (transitive.length > 0) {
    const summary = `<details><summary>Transitive (${formatCount(transitive.length)})</summary>`;
    blocks.push(summary, table(transitive), '</details>');
  }
  return `${blocks.join('\n\n')}\n`;
}

function lineOf(review: Review): string {
  const { row, flags, fixed } = review;
  const name = [
    code(row.name),
    row.alias && `as ${code(row.alias)}`,
    needsLook(review) && !row.direct && '(transitive)',
    viaText(review, code),
  ];
  const refs = [row.from, row.to].flatMap((ref) => (ref ? code(ref.text) : []));
  const notes = [
    ...flags.map(({ label, reason }) => `**${escaped(label)}.** ${escaped(reason)}`),
    fixed.length > 0 && escaped(`Fixes ${fixed.map(({ id }) => id).join(', ')}`),
    escaped(patchText(review) ?? ''),
    escaped(uncheckedText(review) ?? ''),
  ];
  const cells = [
    name.filter(Boolean).join(' '),
    refs.join(' → '),
    bumpText(review),
    notes.filter(Boolean).join('<br>'),
  ];
  return `| ${cells.join(' | ')} |`;
}

function code(text: string): string {
  return /^[\w@/.^~+*-]{1,214}$/.test(text) ? `\`${text}\`` : escaped(text);
}

/**
 * Escapes text for a GitHub comment. GitHub links mentions, issues, emoji and URLs even when they are
 * escaped, so a word joiner (U+2060) breaks those up.
 */
function escaped(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/\p{Cf}/gu, '');
  return shortened(line, LONGEST_TEXT)
    .replace(/[\\`*_[\]()|~!$]/g, '\\$&')
    .replace(/[&<>]/g, (mark) => ({ '<': '&lt;', '>': '&gt;' })[mark] ?? '&amp;')
    .replace(/[@#:](?=\S)|\bwww(?=\.)|\bGH(?=-\d)/gi, '$&\u2060');
}
