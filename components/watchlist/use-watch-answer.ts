import { useEffect, useState } from 'preact/hooks';
import type { AnswerTo, ParamsOf } from '@/utils/protocol/questions';
import { storedStars } from '@/utils/store/stars';
import { storedHourly, storedRun } from '@/utils/store/watchlist';
import type { Answer } from '../hooks/use-answer';
import { useAnswer } from '../hooks/use-answer';
import { useStored } from '../hooks/use-stored';

const WHILE_BUSY = 3000;

/** An answer about the watchlist, asked anew as the checks go on. The last one shows until the next comes. */
export function useWatchAnswer<Q extends 'watchStatus' | 'adoption'>(
  question: Q,
  params: ParamsOf<Q>,
  isBusy: (data: AnswerTo<Q>) => boolean,
): Answer<AnswerTo<Q>> {
  const run = useStored(storedRun);
  const stars = useStored(storedStars);
  const hourly = useStored(storedHourly);
  const [polls, setPolls] = useState(0);
  const answer = useAnswer(question, run && stars && hourly ? params : undefined, {
    refreshOn: [run, stars, hourly, polls],
  });

  // A check run that cannot save fires no storage event, so only polling finds out.
  useEffect(() => {
    if (answer.data === undefined || !isBusy(answer.data)) return;
    const timer = setTimeout(() => setPolls(polls + 1), WHILE_BUSY);
    return () => clearTimeout(timer);
  }, [answer.data]);
  return answer;
}
