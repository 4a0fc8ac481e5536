import type { OwnerRow } from '@/utils/domain/owner/row';
import type { OwnerRowStore } from '@/utils/domain/owner/row-store';
import type { RowState } from '../hooks/row-states';
import type { LoadState } from '../hooks/use-answer';
import { combineLoads } from '../hooks/use-answer';
import type { RowQuestion } from '../hooks/use-rows';
import { useRows } from '../hooks/use-rows';

type Part = 'ownerCounts' | 'ownerFacts';

const HAS_PART: Record<Part, (row: OwnerRow) => boolean> = {
  ownerCounts: (row) => row.figures !== undefined,
  ownerFacts: (row) =>
    row.facts === null || Boolean(row.facts?.advisoriesChecked && row.facts.isHistoryChecked),
};
const BATCH_SIZE: Record<Part, number> = { ownerCounts: 20, ownerFacts: 100 };

/**
 * Loads one part of the rows into the store. Rows on screen load at once, and those in `queue` load in
 * batches at the lowest priority. Keep `queue` the same array between renders.
 */
export function useOwnerRows(
  store: OwnerRowStore,
  part: Part,
  onScreen: readonly string[],
  queue: readonly string[],
): LoadState {
  const questionFor = (areSeen: boolean): RowQuestion<Part, string, OwnerRow> => ({
    question: part,
    idOf: (name) => name,
    paramsOf: (names) => ({ names, areSeen }),
    rowsIn: (rows) => rows.map((row) => [row.name, row]),
    isComplete: HAS_PART[part],
    ...(!areSeen && { batchSize: BATCH_SIZE[part], stopsOnFailure: true }),
  });
  const options = {
    isKnown(name: string): boolean {
      const row = store.rows.get(name);
      return !row || HAS_PART[part](row);
    },
    // When npm has counted a newer day, the store discards all figures, so they must load again.
    resetOn: part === 'ownerCounts' && store.end,
    onChange: (changed: RowState<OwnerRow>[]) => store.fill(changed.flatMap(currentPartOf)),
  };
  // The names are sorted, so that rows that only swap places do not restart the question.
  const seen = useRows(questionFor(true), onScreen.toSorted(), options);
  const rest = useRows(questionFor(false), queue, options);
  return combineLoads(seen, rest);
}

/** Expired flags are shown, but the row's advisories do not count as checked. */
function currentPartOf({ value, status }: RowState<OwnerRow>): OwnerRow | [] {
  if (status !== 'old' || !value?.facts) return value ?? [];
  return { ...value, facts: { ...value.facts, advisoriesChecked: false } };
}
