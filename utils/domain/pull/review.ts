import { type Finding, isSameFinding } from '../advisories/advisory';
import { findingFlags, licenceChangedFlag, provenanceLostFlag, releaseFlags } from '../flags/flags';
import type { Flag } from '../flags/table';
import { FLAG_KINDS, gravestFirst, isWarning, joinFlags, rankOf, weightOf } from '../flags/table';
import { compareIntegrity } from '../lockfile/integrity';
import type { SideName } from './files';
import type { PullRow, ReleaseSummary, VersionRef } from './model';

/** What the services have said so far. Undefined is "not known", and never "none". */
export interface ServiceAnswers {
  release(name: string, spec: string): ReleaseSummary | null | undefined;
  findings(name: string, version: string): Finding[] | undefined;
}

export interface Review {
  row: PullRow;
  /** What the change introduces, the most serious first. */
  flags: Flag[];
  /** The advisories that the change introduces. `fixed` lists those that it removes. */
  introduced: Finding[];
  fixed: Finding[];
  /** The new version, once it is known to be npm's. */
  release: ReleaseSummary | null;
  /** The version to compare `release` with. Null unless the row moves between two of npm's. */
  comparedWith: string | null;
  /** Whether npm's figures and pages are about this row's package. */
  isOnNpm: boolean;
  /** In unpacked bytes. */
  sizeChange: number | null;
  /** What each version takes up once installed. Null where that is not known. */
  installedSizes: Record<SideName, number | null>;
  /** Every check has run. A removal needs none. */
  isChecked: boolean;
}

const WORST_FIRST = ['critical', 'high', 'moderate', 'low', null];
const RISKIEST_FIRST = ['downgrade', 'added', 'major', 'minor', 'prerelease', 'patch', 'changed', 'removed'];

export interface VersionRefFacts {
  isOnNpm: boolean;
  /** The version to ask OSV about, once it is known. */
  version: string | undefined;
  release: ReleaseSummary | null | undefined;
}

export function factsOf(
  name: string,
  ref: VersionRef | null,
  known: Pick<ServiceAnswers, 'release'>,
): VersionRefFacts {
  const release = ref && (!ref.foreign || ref.mayBeMirrored) ? known.release(name, ref.text) : undefined;
  const isMirrored = (): boolean =>
    compareIntegrity(release?.integrity, ref?.integrity ?? undefined) === 'same';
  if (!ref || (ref.foreign && !isMirrored()))
    return { isOnNpm: false, version: undefined, release: undefined };
  return { isOnNpm: true, version: ref.isExact ? ref.text : release?.version, release };
}

export function reviewRow(row: PullRow, known: ServiceAnswers, now: number): Review {
  const [old, next] = [factsOf(row.name, row.from, known), factsOf(row.name, row.to, known)];
  const [oldFindings, findings] = [old, next].map(({ version }) =>
    version === undefined ? undefined : known.findings(row.name, version),
  );
  // Until the old version is known, nothing can be said to be new.
  const hasOldRelease = !old.isOnNpm || old.release !== undefined;
  const hasOldFindings = !old.isOnNpm || oldFindings !== undefined || (!old.version && old.release === null);
  const isIn = (list: Finding[] | undefined, finding: Finding): boolean =>
    !!list?.some((other) => isSameFinding(other, finding));

  // Malware shows even where the old version had it too.
  const introduced = (findings ?? []).filter(
    (finding) => finding.malicious || (hasOldFindings && !isIn(oldFindings, finding)),
  );
  const isOldGone = !row.oldStays && (!row.to || findings !== undefined);
  // Two records that could not be read may be aliases.
  const mayRemain = (finding: Finding): boolean =>
    isIn(findings, finding) || Boolean(finding.isPartial && findings?.some(({ isPartial }) => isPartial));
  const fixed = isOldGone ? (oldFindings ?? []).filter((finding) => !mayRemain(finding)) : [];

  const release = next.release ?? null;
  const mismatch = integrityFlags(row, release);
  const flags = [
    // A wrong hash says more than a weaker one.
    ...row.flags.filter(
      ({ kind }) => kind !== mismatch[0]?.kind && !(kind === 'lookalike' && release?.isEstablished),
    ),
    ...findingFlags(introduced),
    ...mismatch,
    ...(release ? [] : lockedScriptFlags(row)),
    ...joinFlags(
      release && hasOldRelease ? releaseChangeFlags(row, old.release ?? null, release, now) : [],
      // As with malware, it does not matter what the project had before. A licence is held against that alone.
      release?.history.flags.filter(({ kind }) => kind !== 'licence-changed'),
    ),
    ...(next.release === null ? [absentFlag(row)] : []),
  ];
  const [oldSize, size] = [row.from ? old.release?.unpackedSize : 0, row.to ? release?.unpackedSize : 0];
  return {
    row,
    flags: gravestFirst(flags),
    introduced,
    fixed,
    release,
    comparedWith: (release && old.isOnNpm && comparedWith(row, old.version, release.version)) || null,
    isOnNpm: row.to ? next.isOnNpm : old.isOnNpm,
    sizeChange: typeof oldSize === 'number' && typeof size === 'number' ? size - oldSize : null,
    installedSizes: { before: installedSizeOf(old.release), after: installedSizeOf(release) },
    isChecked:
      !row.to ||
      (release?.history.isChecked === true && hasOldRelease && findings !== undefined && hasOldFindings),
  };
}

function installedSizeOf(release: ReleaseSummary | null | undefined): number | null {
  return release?.isForOtherPlatform ? 0 : (release?.unpackedSize ?? null);
}

/** Where the old range resolves to the new version too, the version that it names stands for it. */
function comparedWith({ from }: PullRow, old: string | undefined, next: string): string | undefined {
  const version = old === next ? /^[\^~](\d+\.\d+\.\d+\S*)$/.exec(from?.text ?? '')?.[1] : old;
  return version === next ? undefined : version;
}

function releaseChangeFlags(
  row: PullRow,
  old: ReleaseSummary | null,
  next: ReleaseSummary,
  now: number,
): Flag[] {
  if (old?.version === next.version) return [];
  // A version that was already locked has run its scripts before, so those and its age are not flagged.
  const isNewCode = !row.alreadyLocked;
  const novelties: ReleaseSummary = {
    ...next,
    deprecated: old?.deprecated ? null : next.deprecated,
    installScripts: next.installScripts.filter((hook) => isNewCode && !old?.installScripts.includes(hook)),
    published: isNewCode ? next.published : null,
  };
  // A downgrade may go back to before the package had provenance, which is not suspicious.
  const lost = old && row.step !== 'downgrade' ? provenanceLostFlag(old, next) : null;
  const relicensed = old && licenceChangedFlag(old, next);
  return [...releaseFlags(novelties, now), lost, relicensed].filter((flag) => flag !== null);
}

function integrityFlags({ to, integrityChanged }: PullRow, release: ReleaseSummary | null): Flag[] {
  const verdict = compareIntegrity(release?.integrity, to?.integrity ?? undefined);
  if (verdict === 'same' || (verdict === 'incomparable' && !integrityChanged)) return [];
  const reason =
    verdict === 'different'
      ? 'The lockfile’s hash is not that of this version on the npm registry.'
      : 'The lockfile’s hash changed, though the version did not.';
  return [{ kind: 'integrity-mismatch', label: 'Hash differs', reason }];
}

/** Relies on the lockfile's install script field until the registry has answered. */
function lockedScriptFlags({ from, to, alreadyLocked }: PullRow): Flag[] {
  if (!to?.installScript || alreadyLocked || (from && from.installScript !== false)) return [];
  const reason = 'The lockfile says that it runs code when it is installed.';
  return [{ kind: 'install-script', label: 'Install script', reason }];
}

function absentFlag({ to }: PullRow): Flag {
  const what = to?.isExact ? 'no such version' : 'no version that fits';
  const reason = `The npm registry has ${what}. It was removed, was never published, or is private.`;
  return { kind: 'unpublished', label: 'Not on npm', reason };
}

/** A review holds only the install scripts that its change brings, and those count too. */
export function needsLook({ flags }: Pick<Review, 'flags'>): boolean {
  return flags.some((flag) => isWarning(flag) || flag.kind === 'install-script');
}

/** The most serious first. Reviews that weigh the same keep their order. */
export function rankReviews(reviews: readonly Review[]): Review[] {
  const weightsOf = ({ flags: [worst], flags, introduced, fixed, row }: Review): number[] => [
    worst ? rankOf(worst.kind) : FLAG_KINDS.length,
    WORST_FIRST.indexOf(introduced[0]?.severity ?? null),
    -weightOf(flags),
    Number(!row.direct),
    Number(fixed.length === 0),
    RISKIEST_FIRST.indexOf(row.step ?? row.change),
  ];
  return reviews
    .map((review) => ({ review, weights: weightsOf(review) }))
    .sort((a, b) => a.weights.map((weight, at) => weight - (b.weights[at] ?? 0)).find(Boolean) ?? 0)
    .map(({ review }) => review);
}
