import type { Finding } from '../advisories/advisory';
import { findingFlags } from '../flags/flags';
import { type Flag, isWarning, joinFlags, weightOf } from '../flags/table';
import type { Release } from '../package/release';
import { compareIntegrity } from './integrity';
import type { LockedEntry, LockedRow } from './locked-row';

/** What is known of a locked version. `undefined` is not known, and `null` is known to be absent. */
export interface LockedVerdict {
  flags: Flag[];
  findings: Finding[] | undefined;
  release: Release | null | undefined;
  /** The private host has another package under this name and version, so npm's records say nothing of it. */
  isForeign: boolean;
}

const ABSENT: Flag = {
  kind: 'unpublished',
  label: 'Not on npm',
  reason: 'The npm registry has no such version. It was removed, was never published, or is private.',
};
const OTHER_HASH: Flag = {
  kind: 'integrity-mismatch',
  label: 'Hash differs',
  reason: 'The lockfile’s hash is not that of this version on the npm registry.',
};

/** The findings stand without the registry, since npm removes the very versions that are malware. */
export function judgeLocked(
  { integrity, mirror }: LockedEntry,
  findings: Finding[] | undefined,
  fromRegistry: { release: Release | null; flags: Flag[] } | undefined,
): LockedVerdict {
  const release = fromRegistry?.release;
  const hash = release && compareIntegrity(release.integrity ?? undefined, integrity ?? undefined);
  const isUnconfirmed = release ? hash !== 'same' : release === null && !findings?.length;
  if (mirror && isUnconfirmed) return { flags: [], findings: undefined, release: undefined, isForeign: true };
  const own = release === null ? [ABSENT] : hash === 'different' ? [OTHER_HASH] : [];
  return {
    flags: joinFlags(findingFlags(findings ?? []), own, fromRegistry?.flags),
    findings,
    release,
    isForeign: false,
  };
}

export type JudgedRow = LockedRow & Pick<LockedVerdict, 'findings' | 'release'>;

export function withVerdict(row: LockedRow, verdict: LockedVerdict | undefined): JudgedRow {
  const { flags, findings, release, isForeign } = verdict ?? {};
  const foreign = isForeign && { entry: null, privateRegistry: row.entry?.mirror ?? null };
  // The lookup of a published name tells an imitation from an established package.
  const suspected = release === null ? row.flags : [];
  return { ...row, ...foreign, flags: joinFlags(flags, suspected), findings, release };
}

export const isFlagged = ({ flags }: { flags: readonly Flag[] }): boolean => flags.some(isWarning);

const WORST_LAST = [undefined, null, 'low', 'moderate', 'high', 'critical'];

/** The rows that need a look, the gravest first. Among equals, what ships goes before what is for development. */
export function flaggedRows(rows: readonly JudgedRow[]): JudgedRow[] {
  const gravest = ({ flags }: JudgedRow): number => weightOf(flags.slice(0, 1));
  const severity = ({ findings }: JudgedRow): number => WORST_LAST.indexOf(findings?.[0]?.severity);
  return rows
    .filter(isFlagged)
    .sort(
      (a, b) =>
        gravest(b) - gravest(a) ||
        severity(b) - severity(a) ||
        Number(a.isDevOnly === true) - Number(b.isDevOnly === true),
    );
}

/** Matches any of several words, each a part of a name or a `name@version`. Whole names come first. */
export function searchRows(rows: readonly JudgedRow[], text: string): JudgedRow[] {
  const words = (text.toLowerCase().match(/[^\s,]+/g) ?? []).map((word) => {
    const [, name = word, version = ''] = /^(.+)@(.*)$/.exec(word) ?? [];
    return { name, version };
  });
  const matches = (row: JudgedRow, fits: (own: string, wanted: string) => boolean): boolean =>
    words.some(
      ({ name, version }) =>
        [row.name, ...row.aliases].some((own) => fits(own.toLowerCase(), name)) &&
        // `1.1` stands for 1.1.0 and 1.1.5, but not for 1.10.0.
        (!version || `${row.text}.`.startsWith(version.replace(/\.?$/, '.'))),
    );
  const isWhole = (row: JudgedRow): number => Number(matches(row, (own, wanted) => own === wanted));
  return rows
    .filter((row) => matches(row, (own, wanted) => own.includes(wanted)))
    .sort((a, b) => isWhole(b) - isWhole(a));
}
