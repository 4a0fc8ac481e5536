import { MOST_ROWS } from '@/utils/protocol/messages';
import type { PackageSpec, RowFacts } from '@/utils/protocol/package';
import type { RowQuestion, Rows } from '../hooks/use-rows';
import { useRows } from '../hooks/use-rows';

export type FactsBySpec = Rows<PackageSpec, RowFacts>;

export const specId = ({ name, version }: PackageSpec): string => `${name} ${version ?? ''}`;

const FACTS: RowQuestion<'rowFacts', PackageSpec, RowFacts> = {
  question: 'rowFacts',
  idOf: specId,
  paramsOf: (packages) => ({ packages }),
  rowsIn: (rows) => rows.map((row) => [specId(row.asked), row]),
  isComplete: ({ release, findings, isHistoryChecked }) =>
    release === null || (findings !== null && isHistoryChecked),
  batchSize: MOST_ROWS,
};

/** Releases and flags for the rows of a list. Each row costs the registry a request. */
export function useRowFacts(packages: readonly PackageSpec[]): FactsBySpec {
  return useRows(FACTS, packages);
}

/** Whether a row's flags may yet change: its answer has still to come, or is from an expired cache. */
export function isBeingChecked(facts: FactsBySpec, spec: PackageSpec): boolean {
  const { status, isDue } = facts.get(spec);
  return !facts.done && isDue && status !== 'failed';
}

/** The facts of the latest release of each of these packages, as its row comes on screen. */
export function useLatestFacts(
  names: readonly string[],
  visible: ReadonlySet<string> | undefined,
): FactsBySpec {
  return useRowFacts(names.flatMap((name) => (visible?.has(name) ? { name, version: null } : [])));
}
