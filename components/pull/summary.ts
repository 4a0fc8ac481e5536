import { aliasGroups } from '@/utils/domain/advisories/aliases';
import type { Tone } from '@/utils/domain/flags/table';
import { gravestFirst, toneOf } from '@/utils/domain/flags/table';
import { needsLook, type Review } from '@/utils/domain/pull/review';
import { formatBytes, formatCount, plural } from '@/utils/lib/format';

export interface ChangeCounts {
  added: number;
  changed: number;
  removed: number;
  /** How many rows need a look. */
  flagged: number;
  malicious: number;
  /** How many move to a release under 3 days old. */
  fresh: number;
  /** How many of the added and changed rows were checked. */
  checked: number;
  /** How many distinct advisories the pull request fixes. */
  fixed: number;
}

export function countChanges(reviews: readonly Review[]): ChangeCounts {
  const count = (test: (review: Review) => boolean): number => reviews.filter(test).length;
  return {
    added: count(({ row }) => row.change === 'added'),
    changed: count(({ row }) => row.change === 'changed'),
    removed: count(({ row }) => row.change === 'removed'),
    flagged: count(needsLook),
    malicious: count(({ flags }) => flags.some(({ kind }) => kind === 'malicious')),
    fresh: count(({ flags }) => flags.some(({ kind }) => kind === 'new-release')),
    checked: count(({ row, isChecked }) => row.to !== null && isChecked),
    fixed: aliasGroups(reviews.flatMap(({ fixed }) => fixed)).length,
  };
}

/** Such as "3 added, 12 changed, 1 removed". */
export function countsText(counts: ChangeCounts): string {
  return (['added', 'changed', 'removed'] as const)
    .flatMap((change) => (counts[change] > 0 ? `${formatCount(counts[change])} ${change}` : []))
    .join(', ');
}

/** "Nothing flagged" is said only when every file was read and every row checked. */
export function verdictText(
  { added, changed, flagged, malicious, checked }: ChangeCounts,
  isWhole: boolean,
): string | null {
  // The line may be all that is read before a merge, so malware is named in it.
  const malware = malicious > 0 ? `, ${formatCount(malicious)} malicious` : '';
  if (flagged > 0) return `${formatCount(flagged)} ${flagged === 1 ? 'needs' : 'need'} a look${malware}`;
  return isWhole && checked === added + changed ? 'nothing flagged' : null;
}

/**
 * The headline takes the tone of the most severe flag, but at least `warning`, since it asks for a review.
 */
export function verdictTone(reviews: readonly Review[]): Tone | null {
  const [gravest] = gravestFirst(reviews.filter(needsLook).flatMap(({ flags }) => flags));
  return gravest ? (toneOf(gravest.kind) === 'danger' ? 'danger' : 'warning') : null;
}

export function checkedText({ added, changed, checked }: ChangeCounts): string | null {
  return added + changed > 0 ? `${formatCount(checked)} of ${formatCount(added + changed)} checked` : null;
}

export function fixedText(count: number): string | null {
  return count > 0 ? `fixes ${plural(count, 'advisory', 'advisories')}` : null;
}

export function freshText(count: number): string | null {
  return count > 0 ? plural(count, 'new release') : null;
}

/** A comparison with two dots can be between branches, whose names stay whole. */
export function shortRef(ref: string): string {
  return /^[\da-f]+$/.test(ref) ? ref.slice(0, 7) : ref;
}

export function sizeChangeText(bytes: number): string {
  return `${bytes > 0 ? '+' : bytes < 0 ? '−' : '±'}${formatBytes(Math.abs(bytes))}`;
}

/** The version bump, or else whether the row was added, removed or changed. */
export function bumpText({ row: { step, change, from, to } }: Review): string {
  // The text of a package that is not from a registry is its address, under which anything may change.
  return step ?? (from && from.text === to?.text && (to.isExact || !to.foreign) ? 'same version' : change);
}

export function patchText({ row: { patch } }: Review): string | null {
  if (!patch) return null;
  const file = patch.path ? ` (${patch.path})` : '';
  return {
    added: `A patch is added${file}, so the installed code differs from the published code`,
    changed: `Its patch changed${file}`,
    removed: `Its patch is removed${file}`,
  }[patch.change];
}

const MOST_VIA = 3;

/** Such as "via a, b, c and 2 more". `named` writes a name. */
export function viaText(
  { row: { via, to } }: Review,
  named: (name: string) => string = String,
): string | null {
  if (via.length === 0) return null;
  const more = via.length - MOST_VIA;
  const names = via.slice(0, MOST_VIA).map(named).join(', ');
  return `${to ? 'via' : 'was via'} ${names}${more > 0 ? ` and ${formatCount(more)} more` : ''}`;
}

/** Why a row is not checked, where no flag says so. */
export function uncheckedText({ row, isChecked, isOnNpm, release }: Review): string | null {
  if (isChecked) return null;
  if (release?.history.isChecked === false) return 'Not checked against its earlier releases';
  return row.to?.foreign && !isOnNpm ? `Not checked: ${row.to.foreign}` : 'Not checked';
}

export interface ReviewGroups {
  flagged: Review[];
  direct: Review[];
  transitive: Review[];
}

export function groupsOf(reviews: readonly Review[]): ReviewGroups {
  const {
    flagged = [],
    direct = [],
    transitive = [],
  } = Object.groupBy(reviews, (review) =>
    needsLook(review) ? 'flagged' : review.row.direct ? 'direct' : 'transitive',
  );
  return { flagged, direct, transitive };
}
