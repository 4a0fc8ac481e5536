import { useMemo } from 'preact/hooks';
import { byDownloads, type OwnerRow, type OwnerTotals, ownerTotals } from '@/utils/domain/owner';
import type { Owner } from '@/utils/questions/owner';
import { type Answer, useAnswer } from './use-answer';
import { useDelayed } from './use-delay';
import type { ViewState } from './use-view-state';

export interface OwnerData {
  answer: Answer<Owner | null>;
  /** Most downloaded first. */
  rows: OwnerRow[];
  totals: OwnerTotals;
  state: ViewState;
}

/** Most owners are counted within this time, and then appear whole rather than fill in. */
const WHOLE_WITHIN = 1200;

export function useOwner(name: string): OwnerData {
  const answer = useAnswer('owner', { name }, mergeRows);
  const rows = useMemo(() => answer.data?.rows.toSorted(byDownloads) ?? [], [answer.data]);
  const totals = useMemo(() => ownerTotals(rows), [rows]);
  const hasWaited = useDelayed(rows.length > 0, WHOLE_WITHIN);

  let state: ViewState = 'loading';
  if (answer.data === undefined) state = answer.failure ? 'error' : 'loading';
  else if (rows.length === 0) state = 'empty';
  else if (hasWaited || answer.done || totals.settled === totals.count) state = 'ready';
  return { answer, rows, totals, state };
}

function mergeRows(known: Owner | null, update: Owner | null): Owner | null {
  if (!known || !update) return update;
  const rows = new Map(known.rows.map((row) => [row.name, row]));
  const changed = update.rows.map((row) => ({ ...rows.get(row.name), ...row }));
  if (update.isWhole) return { ...update, rows: changed };
  for (const row of changed) rows.set(row.name, row);
  return { ...update, rows: [...rows.values()] };
}
