import { useMemo } from 'preact/hooks';
import type { Finding } from '@/utils/domain/advisories/advisory';
import { entryId, type LockedEntry } from '@/utils/domain/lockfile/locked-row';
import { judgeLocked, type LockedVerdict } from '@/utils/domain/lockfile/verdict';
import type { VersionKey } from '@/utils/domain/package/release';
import type { PackageSpec } from '@/utils/protocol/package';
import type { LoadState } from '../hooks/use-answer';
import { type RowQuestion, useRows } from '../hooks/use-rows';
import { useRowFacts } from '../package/use-row-facts';

export interface CheckedVerdict extends LockedVerdict {
  /** False while a release under 30 days old has not been held against its history. */
  isHistoryChecked: boolean | undefined;
  /** OSV's answer is whole and fresh. */
  isScreened: boolean;
  /** So is the registry's. */
  isLookedUp: boolean;
  /** Some of it comes from an expired cache. */
  isOld: boolean;
}

export interface LockedChecks {
  verdictOf(entry: LockedEntry): CheckedVerdict;
  advisories: LoadState;
  /** For the entries that are wanted or have an advisory. */
  registry: LoadState;
  /** For the others that are on screen. */
  onScreen: LoadState;
}

const FINDINGS: RowQuestion<'pullFindings', VersionKey, Finding[]> = {
  question: 'pullFindings',
  idOf: entryId,
  paramsOf: (entries) => ({ versions: entries.map(keyOf) }),
  rowsIn: (found) => found.map((row) => [entryId(row), row.findings]),
};
const NONE: readonly LockedEntry[] = [];

const keyOf = ({ name, version }: VersionKey): VersionKey & PackageSpec => ({ name, version });

/**
 * Checks every entry against OSV, in batches. The registry costs a request for each, so it is asked only for
 * those that have an advisory, are `wanted` or are `shown`. The result is the same object until an answer comes.
 */
export function useLockedChecks(
  entries: readonly LockedEntry[],
  wanted: readonly LockedEntry[],
  shown: readonly LockedEntry[] = NONE,
): LockedChecks {
  const advisories = useRows(FINDINGS, entries);
  const first = useMemo(() => {
    const affected = entries.filter((entry) => advisories.get(entry).value?.length);
    return new Map([...affected, ...wanted].map((entry) => [entryId(entry), keyOf(entry)]));
  }, [entries, wanted, advisories]);
  const registry = useRowFacts(useMemo(() => [...first.values()], [first]));
  // These are asked for apart, so that scrolling does not make the summary wait again.
  const onScreen = useRowFacts(
    useMemo(() => shown.filter((entry) => !first.has(entryId(entry))).map(keyOf), [shown, first]),
  );

  return useMemo(() => {
    const verdictOf = (entry: LockedEntry): CheckedVerdict => {
      const screened = advisories.get(entry);
      const facts = (first.has(entryId(entry)) ? registry : onScreen).get(entry);
      const { value } = facts;
      return {
        ...judgeLocked(entry, screened.value, value),
        isHistoryChecked: value?.isHistoryChecked,
        isScreened: screened.status === 'done',
        isLookedUp: facts.status !== 'old' && value?.isHistoryChecked === true,
        isOld: screened.status === 'old' || facts.status === 'old',
      };
    };
    return { verdictOf, advisories, registry, onScreen };
  }, [advisories, registry, onScreen, first]);
}
