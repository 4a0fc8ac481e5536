import { plural } from '@/utils/lib/format';
import type { Figures } from '../downloads/figures';
import type { Flag } from '../flags/table';
import { weightOf } from '../flags/table';
import type { Replacement } from '../health/replacement';
import type { LockedEntry, LockfileKeeper } from '../lockfile/locked-row';
import type { Release } from '../package/release';
import type { DependencyKind } from './package-json';
import type { Spec } from './spec';

/** One line of a `package.json`. */
export interface DependencyEntry {
  key: string;
  kind: DependencyKind;
  /** The spec as written, or as its catalogue has it. */
  text: string;
  /** What to look up on npm. Null for all that comes from elsewhere. */
  target: { name: string; range: string } | null;
  /** Of the spec itself, once its catalogue and its patch are seen through. */
  specType: Spec['type'];
  isFromCatalog: boolean;
  isPatched: boolean;
  /** Where a git or tarball dependency lives. */
  url: string | null;
  /** It refers to a catalogue whose entry has not been found. */
  lacksCatalog: boolean;
  /** The registry to which the repository's settings send it, if that keeps it from being looked up. */
  privateRegistry: string | null;
  /** The version that the lockfile settles on. Without one, the range is judged. */
  locked: LockedEntry | null;
  /** An override or a resolution names it, so its range may not decide what an update installs. */
  isOverridden: boolean;
}

/** A monorepo, and the dependencies that no file has yet shown to be, or not to be, among its workspaces. */
export interface MaybeLinked {
  folder: string;
  patterns: string[];
  names: string[];
}

export interface DependencyList {
  entries: DependencyEntry[];
  /** The lockfile that governs it, if there is one that could be read. */
  lockfile: { path: string; keeper: LockfileKeeper } | null;
  /** The other folders in which that lockfile may lie, the likeliest first. */
  lockfileHomes: string[];
  /** A lockfile that could not be read, and any settings that kept a dependency from being looked up. */
  problems: { path: string; message: string }[];
  maybeLinked: MaybeLinked | null;
}

/** An entry with all that is known of it. `undefined` is not known yet, and `null` is known to be absent. */
export interface ManifestRow extends DependencyEntry {
  release: Release | null | undefined;
  latest: string | null | undefined;
  lag: VersionLag | null;
  flags: Flag[];
  hasAdvisoryCheck: boolean;
  /** Its release is under 30 days old, and has not been held against its history. */
  lacksHistory: boolean;
  /** What is known comes from an expired cache. */
  isOld: boolean;
  figures: Figures | null | undefined;
  replacement: Replacement | undefined;
}

const STEPS = ['major', 'minor', 'patch'] as const;

export interface VersionLag {
  step: (typeof STEPS)[number] | 'prerelease';
  /** The difference between the two version numbers. The project may have skipped some in between. */
  count: number;
}

/** How far a version is behind the latest. Null when it is the latest, or ahead of it. */
export function lagOf(version: string, latest: string): VersionLag | null {
  const [own = [], newest = []] = [version, latest].map((text) =>
    text.split('.', 3).map((part) => Number.parseInt(part, 10)),
  );
  for (const [at, step] of STEPS.entries()) {
    const count = (newest[at] ?? 0) - (own[at] ?? 0);
    if (count !== 0) return count > 0 ? { step, count } : null;
  }
  const isPrerelease = (text: string): boolean => /^[\d.]+-/.test(text);
  return isPrerelease(version) && !isPrerelease(latest) ? { step: 'prerelease', count: 1 } : null;
}

export function outdatedFlag({ step, count }: VersionLag, latest: string): Flag {
  const behind =
    step === 'prerelease'
      ? 'Prerelease'
      : `${plural(count, step, step === 'patch' ? 'patches' : undefined)} behind`;
  return {
    kind: 'outdated',
    label: behind,
    reason: `The latest version is ${latest}, and this does not install it.`,
  };
}

export const dependencyNameOf = ({ target, key }: DependencyEntry): string => target?.name ?? key;

export type RowFilter = 'all' | 'flagged' | 'outdated';
export type ManifestSortKey = 'name' | 'lag' | 'downloads' | 'flags';

export function filterRows(rows: readonly ManifestRow[], filter: RowFilter, text: string): ManifestRow[] {
  const wanted = text.trim().toLowerCase();
  const passes = (row: ManifestRow): boolean =>
    filter === 'all' ||
    (filter === 'outdated'
      ? row.lag !== null
      : row.release === null || row.flags.some(({ kind }) => kind !== 'outdated'));
  return rows.filter(
    (row) => passes(row) && `${row.key} ${dependencyNameOf(row)}`.toLowerCase().includes(wanted),
  );
}

const MEASURES: Record<Exclude<ManifestSortKey, 'name'>, (row: ManifestRow) => number | undefined> = {
  downloads: (row) => row.figures?.week.total,
  lag({ lag, release }) {
    if (!lag) return release ? 0 : undefined;
    // One major behind sorts above any number of minors behind, and so on down.
    return ['prerelease', 'patch', 'minor', 'major'].indexOf(lag.step) + 2 - 1 / (lag.count + 1);
  },
  // Being outdated has a column of its own.
  flags: ({ release, flags }) =>
    release || flags.length > 0 ? weightOf(flags.filter(({ kind }) => kind !== 'outdated')) : undefined,
};

/** Rows with no value for the sort key come last in either direction. */
export function sortRows(
  rows: readonly ManifestRow[],
  key: ManifestSortKey,
  isDescending: boolean,
): ManifestRow[] {
  const sign = isDescending ? -1 : 1;
  const byName = (a: ManifestRow, b: ManifestRow): number =>
    dependencyNameOf(a).localeCompare(dependencyNameOf(b), 'en');
  return rows.toSorted((a, b) => {
    if (key === 'name') return sign * byName(a, b);
    const [first, second] = [MEASURES[key](a), MEASURES[key](b)];
    const order =
      first === undefined || second === undefined
        ? Number(first === undefined) - Number(second === undefined)
        : sign * (first - second);
    return order || byName(a, b);
  });
}
