import type { JSX } from 'preact';
import { formatCount, formatShortDay } from '@/utils/domain/format';
import type { OwnerData } from '../hooks/use-owner';
import { MissingDays } from './DownloadStats';
import { Count, Skeleton, Stat, Unknown } from './figures';
import { Note } from './flags';
import { Problem, Progress } from './states';

/** An owner's count and totals, and all that keeps a total from being the whole truth. */
export function OwnerStats({ of: { answer, totals, state } }: { of: OwnerData }): JSX.Element {
  const isReady = state === 'ready';
  const isPartial = totals.settled < totals.count;
  const note = !isReady
    ? '\u00a0'
    : isPartial
      ? 'partial'
      : totals.end
        ? `to ${formatShortDay(totals.end)}`
        : '\u00a0';
  const total = (stat: string, value: number | null): JSX.Element => {
    if (!isReady || (value === null && !answer.done)) return <Skeleton />;
    if (value === null) return <Unknown why="No downloads are known" />;
    return (
      <>
        {isPartial ? '≥' : totals.estimated > 0 && '≈'}
        <Count stat={stat} value={value} />
      </>
    );
  };

  return (
    <>
      <dl class="stats">
        <Stat label="Packages" note={'\u00a0'}>
          {isReady ? <Count stat="package-count" value={totals.count} /> : <Skeleton width={3} />}
        </Stat>
        <Stat label="Weekly" note={note}>
          {total('weekly-downloads', totals.weekly)}
        </Stat>
        <Stat label="Monthly" note={note}>
          {total('monthly-downloads', totals.monthly)}
        </Stat>
      </dl>
      {isReady && (
        <>
          {isPartial && (
            <Progress label="Partial totals: counted" done={totals.settled} total={totals.count} />
          )}
          <Problem of={answer} />
          <MissingDays week={totals.missingInWeek} month={totals.missingInMonth} />
          {totals.estimated > 0 && (
            <Note>
              For {formatCount(totals.estimated)} scoped packages the totals use npm’s search index, which
              differs a little from the daily counts.
            </Note>
          )}
          {totals.uncounted > 0 && (
            <Note>npm has no counts yet for {formatCount(totals.uncounted)} of them.</Note>
          )}
          {answer.data?.fromSearch && (
            <Note>This list comes from npm search, which leaves out deprecated packages.</Note>
          )}
        </>
      )}
    </>
  );
}
