import { useMemo, useRef, useState } from 'preact/hooks';
import { isAlarm } from '@/utils/domain/flags/table';
import {
  type Concern,
  EXAMINED_AT_A_TIME,
  type Examination,
  rankConcerns,
} from '@/utils/domain/owner/concern';
import { byName, type OwnerRow, weeklyOf } from '@/utils/domain/owner/row';
import { unique } from '@/utils/lib/lists';
import { stillSnoozed, storedSnoozes } from '@/utils/store/snoozes';
import type { RowState } from '../hooks/row-states';
import type { LoadState } from '../hooks/use-answer';
import type { RowQuestion } from '../hooks/use-rows';
import { useRows } from '../hooks/use-rows';
import { useStored } from '../hooks/use-stored';
import { useLatch } from './use-latch';
import type { OwnerData } from './use-owner';

export interface Concerns {
  /** Ranked, and without those that are snoozed. */
  concerns: Concern[];
  snoozed: Concern[];
  /** The examinations that have finished, with or without failures. */
  examined: Examination[];
  /** How many packages will have been examined when the current batch ends. */
  goal: number;
  isBusy: boolean;
  answer: LoadState;
  examineMore(): void;
}

/** Prefers the estimate from search, which is the same on the next visit, so the same packages are picked. */
const reachOf = (row: OwnerRow): number => row.estimate?.weekly ?? weeklyOf(row) ?? -1;

const EXAMINATIONS: RowQuestion<'examine', string, Examination> = {
  question: 'examine',
  idOf: (name) => name,
  paramsOf: (names) => ({ names }),
  rowsIn: (found) => found.map((examination) => [examination.name, examination]),
  isComplete: ({ isDone, unchecked }) => isDone && unchecked.length === 0,
  batchSize: EXAMINED_AT_A_TIME,
};

/** Examines an owner's packages in batches, the most downloaded first. */
export function useConcerns({ rows, totals, isCounted, counting }: OwnerData): Concerns {
  const [batches, setBatches] = useState(1);
  const isReachKnown = totals.settled === totals.count;
  const canStart = useLatch(
    isCounted && (totals.settled >= EXAMINED_AT_A_TIME || counting.done || Boolean(counting.failure)),
  );

  // The names are picked again once all downloads are known, since the most used may be counted last.
  const finished = useRef<string[]>([]);
  // A package that the table has found unusual or malicious is examined however little it is used.
  const alarming = useMemo(
    () => rows.flatMap(({ name, facts }) => (facts?.flags.some(isAlarm) ? name : [])),
    [rows],
  );
  const names = useMemo(() => {
    const leading = (canStart ? rows : [])
      .toSorted((a, b) => reachOf(b) - reachOf(a) || byName(a, b))
      .slice(0, batches * EXAMINED_AT_A_TIME);
    // A package that has been examined stays, so that it is refreshed and retried like the others.
    return unique([...alarming, ...leading.map(({ name }) => name), ...finished.current]);
  }, [canStart, batches, isReachKnown, alarming.toSorted().join()]);
  const answer = useRows(EXAMINATIONS, names);
  finished.current = names.filter((name) => answer.get(name).value?.isDone);

  const snoozes = useStored(storedSnoozes);
  const snoozedIds = new Set(stillSnoozed(snoozes ?? [], Date.now()).map(({ id }) => id));
  const known = names.map(answer.get);
  const ranked = useMemo(() => rankConcerns(known.flatMap(({ value }) => value ?? [])), [answer, names]);
  const examined = known.flatMap((state) => (state.value?.isDone && !isAwaited(state) ? state.value : []));
  const waiting = names.filter((name) => isAwaited(answer.get(name))).length;

  return {
    concerns: snoozes ? ranked.filter(({ id }) => !snoozedIds.has(id)) : [],
    snoozed: ranked.filter(({ id }) => snoozedIds.has(id)),
    examined,
    goal: canStart ? examined.length + waiting : Math.min(totals.count, EXAMINED_AT_A_TIME),
    isBusy: !canStart || !snoozes || waiting > 0,
    answer,
    examineMore: () => setBatches(batches + 1),
  };
}

/** An examination from an expired cache counts only once its refresh has failed. */
function isAwaited({ status, value, failure }: RowState<Examination>): boolean {
  return status === 'old' ? !failure : status === 'pending' && !value?.isDone;
}
