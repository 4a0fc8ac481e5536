import { useCallback, useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { subscribe } from '@/utils/ask';
import type { Failure } from '@/utils/domain/failure';
import type { AnswerTo, ParamsOf, Question, Update } from '@/utils/protocol';
import { onServicesSwitched } from '@/utils/store/settings';

export interface Answer<T> extends Update<T> {
  retry(): void;
}

const FIRST_RETRY = 5000;
const SLOWEST_RETRY = 120_000;
const LOADING = { done: false };

/**
 * The answer to a question, kept up to date; undefined params ask nothing. An answer to earlier params is never
 * returned. After a failure it asks again by itself. `merge` folds in updates that hold only what is new.
 */
export function useAnswer<Q extends Question>(
  question: Q,
  params: ParamsOf<Q> | undefined,
  merge?: (known: AnswerTo<Q>, update: AnswerTo<Q>) => AnswerTo<Q>,
): Answer<AnswerTo<Q>> {
  const key = params === undefined ? null : JSON.stringify([question, params]);
  const [latest, setLatest] = useState<{
    key: string | null;
    update: Update<AnswerTo<Q>>;
    failures: number;
  }>();
  const [round, setRound] = useState<{ recheck: string | null }>({ recheck: null });
  const own = latest?.key === key ? latest : undefined;

  // A layout effect, so that the question leaves before the browser paints.
  useLayoutEffect(() => {
    if (params === undefined) return;
    return subscribe({ question, params, recheck: round.recheck === key }, (update) =>
      setLatest((previous) => {
        const known = previous?.key === key ? previous : undefined;
        // What a service said goes when the user turns that service off.
        const before = update.failure?.kind === 'disabled' ? undefined : known?.update.data;
        const data =
          update.data === undefined ? before : merge && before ? merge(before, update.data) : update.data;
        // While it asks again, the old warning stays: the data is no fresher until the last update says so.
        const warning = update.done || before === undefined ? update : known?.update;
        const failures = update.done && !update.failure ? 0 : (known?.failures ?? 0) + Number(update.done);
        return {
          key,
          failures,
          update: { data, done: update.done, failure: warning?.failure, staleSince: warning?.staleSince },
        };
      }),
    );
  }, [key, round]);

  const failure = own?.update.done ? own.update.failure : undefined;
  useEffect(() => {
    if (failure) return retryLater(failure, own?.failures ?? 1, () => setRound({ recheck: null }));
  }, [failure]);

  useEffect(() => {
    if (key !== null) return onServicesSwitched(() => setRound({ recheck: null }));
  }, [key]);

  const retry = useCallback(() => {
    setLatest((known) => known && { ...known, update: { data: known.update.data, done: false } });
    setRound({ recheck: key });
  }, [key]);

  return { ...(own?.update ?? LOADING), retry };
}

/** Calls back when the wait is over or the network is back, but never for a page that nobody sees. */
function retryLater(failure: Failure, failures: number, retry: () => void): (() => void) | undefined {
  if (['disabled', 'internal', 'not-found'].includes(failure.kind)) return undefined;
  const stop = new AbortController();
  const whenSeen = (): void => {
    if (!document.hidden) retry();
    else document.addEventListener('visibilitychange', whenSeen, { once: true, signal: stop.signal });
  };
  const backoff = Math.min(SLOWEST_RETRY, FIRST_RETRY * 2 ** (failures - 1));
  const timer = setTimeout(whenSeen, Math.max(backoff, (failure.retryAt ?? 0) - Date.now()));
  addEventListener('online', whenSeen, { signal: stop.signal });
  return () => {
    clearTimeout(timer);
    stop.abort();
  };
}

/** A `merge` for lists whose later rows overrule earlier ones. */
export function appended<Row>(known: Row[], update: Row[]): Row[] {
  return [...known, ...update];
}
