import { useMemo } from 'preact/hooks';
import type { Finding } from '@/utils/domain/advisories/advisory';
import type { VersionKey } from '@/utils/domain/package/release';
import type { PullRow, ReleaseSummary } from '@/utils/domain/pull/model';
import {
  factsOf,
  type Review,
  rankReviews,
  reviewRow,
  type ServiceAnswers,
} from '@/utils/domain/pull/review';
import type { WantedRelease } from '@/utils/protocol/pull';
import type { LoadState } from '../hooks/use-answer';
import { combineLoads } from '../hooks/use-answer';
import type { RowQuestion } from '../hooks/use-rows';
import { useRows } from '../hooks/use-rows';

export interface Reviews {
  /** The most serious first. */
  reviews: Review[];
  isChecking: boolean;
  /** The share of the versions, old and new, that the registry has answered for. */
  progress: number;
  /** No check rests on an expired cache. */
  isCurrent: boolean;
  registry: LoadState;
  advisories: LoadState;
}

const keyOf = (name: string, spec: string): string => `${name}@${spec}`;
const NEW_FIRST = ['to', 'from'] as const;
const NO_RELEASES = { release: () => undefined };

const RELEASES: RowQuestion<'pullReleases', WantedRelease, ReleaseSummary | null> = {
  question: 'pullReleases',
  idOf: ({ name, spec }) => keyOf(name, spec),
  paramsOf: (wanted) => ({ wanted }),
  rowsIn: (found) => found.map(({ name, spec, release }) => [keyOf(name, spec), release]),
  isComplete: (release) => release === null || release.history.isChecked,
};

const FINDINGS: RowQuestion<'pullFindings', VersionKey, Finding[]> = {
  question: 'pullFindings',
  idOf: ({ name, version }) => keyOf(name, version),
  paramsOf: (versions) => ({ versions }),
  rowsIn: (found) => found.map(({ name, version, findings }) => [keyOf(name, version), findings]),
};

/** Checks the rows against the registry and OSV. Unless `mayAsk`, it has only what the files say. */
export function useReviews(rows: readonly PullRow[], mayAsk: boolean): Reviews {
  const toCheck = useMemo(() => (mayAsk ? rows : []), [rows, mayAsk]);
  const wanted = useMemo(() => wantedReleases(toCheck), [toCheck]);
  const registry = useRows(RELEASES, wanted);
  // Histories may still be on their way.
  const isResolved = registry.done || wanted.every((key) => registry.get(key).value !== undefined);
  const release: ServiceAnswers['release'] = (name, spec) => registry.all.get(keyOf(name, spec))?.value;

  // Locked versions go to OSV at once. Ranges and mirrored packages follow when the registry has resolved them.
  const locked = useMemo(() => versionsOf(toCheck, NO_RELEASES), [toCheck]);
  const resolved = useMemo(
    () => [...versionsOf(toCheck, { release })].flatMap(([key, version]) => (locked.has(key) ? [] : version)),
    [locked, isResolved && registry],
  );
  const first = useRows(
    FINDINGS,
    useMemo(() => [...locked.values()], [locked]),
  );
  const second = useRows(FINDINGS, resolved);

  return useMemo(() => {
    const findings: ServiceAnswers['findings'] = (name, version) =>
      first.get({ name, version }).value ?? second.get({ name, version }).value;
    const checks = [registry, first, second];
    // An answer from an expired cache shows its flags, but the row does not count as checked.
    const isOld = (name: string, spec: string | undefined): boolean =>
      spec !== undefined && checks.some(({ all }) => all.get(keyOf(name, spec))?.status === 'old');
    const review = (row: PullRow): Review => {
      const found = reviewRow(row, { release, findings }, Date.now());
      const isExpired = isOld(row.name, row.to?.text) || isOld(row.name, found.release?.version);
      return isExpired ? { ...found, isChecked: false } : found;
    };
    return {
      reviews: rankReviews(rows.map(review)),
      isChecking: checks.some(({ done }) => !done),
      progress: registry.all.size / Math.max(1, wanted.length),
      isCurrent: !checks.some((check) => check.some('old')),
      registry,
      advisories: combineLoads(first, second),
    };
  }, [rows, registry, first, second]);
}

/** Thousands of releases take a while to load. A danger lies in a new version, so all of those go first. */
function wantedReleases(rows: readonly PullRow[]): WantedRelease[] {
  const urgency = ({ flags, direct, to }: PullRow): number =>
    !to ? 3 : flags.length > 0 ? 0 : direct ? 1 : 2;
  const ranked = rows.toSorted((a, b) => urgency(a) - urgency(b));
  const wanted = new Map<string, WantedRelease>();
  for (const side of NEW_FIRST) {
    for (const { name, flags, [side]: ref } of ranked) {
      if (!ref || (ref.foreign && !ref.mayBeMirrored) || wanted.has(keyOf(name, ref.text))) continue;
      const isSuspect = flags.some(({ kind }) => kind === 'lookalike');
      wanted.set(keyOf(name, ref.text), { name, spec: ref.text, needsDate: side === 'to', isSuspect });
    }
  }
  return [...wanted.values()];
}

function versionsOf(
  rows: readonly PullRow[],
  known: Pick<ServiceAnswers, 'release'>,
): Map<string, VersionKey> {
  return new Map(
    NEW_FIRST.flatMap((side) =>
      rows.flatMap(({ name, [side]: ref }) => {
        const { version } = factsOf(name, ref, known);
        return version === undefined ? [] : [[keyOf(name, version), { name, version }] as const];
      }),
    ),
  );
}
