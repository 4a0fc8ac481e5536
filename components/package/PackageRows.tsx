import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Figures } from '@/utils/domain/downloads/figures';
import { packageQuery } from '@/utils/domain/query/build';
import type { Estimate } from '@/utils/domain/search/search';
import { addDays, type Day } from '@/utils/lib/days';
import { formatCount, formatDays } from '@/utils/lib/format';
import { Sparkline } from '../downloads/Sparkline';
import { useRowFigures } from '../downloads/use-row-figures';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useVisibleRows } from '../hooks/use-on-screen';
import { FittedName } from '../ui/FittedName';
import {
  Count,
  Downloads,
  MissingFromWeek,
  Published,
  Skeleton,
  TrendCell,
  Unknown,
  Version,
} from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { StarButton } from '../watchlist/StarButton';
import { RowFlags, UncheckedRows } from './RowFlags';
import { type FactsBySpec, useLatestFacts } from './use-row-facts';

export interface ListedPackage {
  name: string;
  version?: string | null;
  published?: string | null;
  description?: string | null;
  /** Given when the list has them already. Otherwise they are fetched. */
  figures?: Figures | null;
  estimate?: Estimate | null;
}

export const ESTIMATE_NOTE =
  'From npm’s search index, which names no dates and differs a little from the daily counts.';

interface RowsProps {
  packages: readonly ListedPackage[];
  /** Given when the caller checks the rows itself. Otherwise those on screen are checked here. */
  facts?: FactsBySpec;
  /** With false, no row is checked yet. */
  mayCheck?: boolean;
}

/** A list of packages with their weekly downloads, each row a link to its package. */
export function PackageRows({ packages, facts: given, mayCheck = true }: RowsProps): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const visible = useVisibleRows(list, packages.map((row) => row.name).join());
  const fetched = useRowFigures(
    packages.flatMap((row) => (row.figures === undefined ? row.name : [])),
    visible,
  );
  const own = useLatestFacts(given || !mayCheck ? [] : packages.map(({ name }) => name), visible);
  const facts = given ?? own;
  const isChecking = !facts.done || !mayCheck;
  const rows = packages.map((row) => ({
    ...row,
    figures: row.figures === undefined ? fetched.get(row.name).value : row.figures,
  }));
  const end = rows.find((row) => row.figures)?.figures?.end;
  const missing = Math.max(0, ...rows.map((row) => row.figures?.week.missing ?? 0));
  // All rows leave room for the longest figure, so that their sparklines line up.
  const most = Math.max(0, ...rows.map((row) => row.figures?.week.total ?? row.estimate?.weekly ?? 0));

  return (
    <div class="rows">
      <div class="with-aside rows-head">
        <CheckingAdvisories isChecking={isChecking} />
        <WeekCaption end={end} missing={missing} isBrief={isChecking} />
      </div>
      <FailureNotice of={fetched} lead="Some downloads are not exact or not shown." />
      <ul ref={list} style={{ '--pg-longest-figure': formatCount(most).length }}>
        {rows.map((row) => (
          <li key={row.name} data-package={row.name}>
            <ViewLink class="row" to={{ q: packageQuery(row.name) }}>
              <span class="row-about">
                <span class="row-title">
                  <strong>
                    <FittedName name={row.name} />
                  </strong>
                  <span class="muted">
                    {row.version && <Version version={row.version} />}
                    {row.published && (
                      <span class="row-date">
                        {row.version && ' · '}
                        <Published time={row.published} short />
                      </span>
                    )}
                  </span>
                </span>
                {row.description && <span class="row-description">{row.description}</span>}
                <RowFlags facts={facts} name={row.name} />
              </span>
              <Sparkline weeks={row.figures?.spark ?? []} />
              <span class="row-figures">
                <WeeklyCell row={row} hasFailed={fetched.get(row.name).status === 'failed'} />
                <span class="row-trend">{row.figures && <TrendCell trend={row.figures.trend} />}</span>
              </span>
            </ViewLink>
            <StarButton kind="package" name={row.name} />
          </li>
        ))}
      </ul>
      {!given && <UncheckedRows facts={facts} />}
    </div>
  );
}

/** The brief form leaves room beside it, even in GitHub's sidebar. */
function WeekCaption(props: { end: Day | undefined; missing: number; isBrief: boolean }): JSX.Element {
  const { end, missing, isBrief } = props;
  return (
    <p class="rows-caption">
      {isBrief ? 'Weekly' : 'Weekly downloads'}
      {end && `, ${formatDays(addDays(end, -6), end)}`}
      <MissingFromWeek days={missing} />
    </p>
  );
}

/** The exact figure, or else the one from search marked as such, or else why there is none. */
export function WeeklyCell({
  row: { figures, estimate },
  hasFailed,
}: {
  row: Pick<ListedPackage, 'figures' | 'estimate'>;
  hasFailed: boolean;
}): JSX.Element {
  if (figures) return <Downloads span="weekly" of={figures.week} />;
  if (estimate) {
    return (
      <span title={ESTIMATE_NOTE}>
        ≈<Count stat="weekly-downloads" value={estimate.weekly} />
      </span>
    );
  }
  if (figures === null) return <span class="unknown">no counts yet</span>;
  return hasFailed ? <Unknown why="Downloads could not be loaded" /> : <Skeleton width={7} />;
}

export function RowsSkeleton(): JSX.Element {
  return (
    <div class="rows" role="status" aria-label="Loading">
      {[18, 12, 22, 15, 19, 11].map((width) => (
        <div key={width} class="row">
          <span class="row-about">
            <Skeleton width={width} />
            <Skeleton width={width + 14} />
          </span>
          <Skeleton width={7} />
        </div>
      ))}
    </div>
  );
}
