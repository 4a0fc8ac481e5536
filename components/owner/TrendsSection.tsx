import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { periodsOf } from '@/utils/domain/downloads/periods';
import { DailySums } from '@/utils/domain/owner/daily';
import { FALLERS, RISERS, weeklyGainOf } from '@/utils/domain/owner/movers';
import type { OwnerRow } from '@/utils/domain/owner/row';
import { SortedRows } from '@/utils/domain/owner/sorted-rows';
import { packageQuery } from '@/utils/domain/query/build';
import { formatCompact, formatCount, plural } from '@/utils/lib/format';
import { sum } from '@/utils/lib/lists';
import { useRoute } from '../hooks/use-route';
import { Chart } from '../ui/chart/Chart';
import { ChartSkeleton } from '../ui/chart/ChartSkeleton';
import { Choice, Section } from '../ui/controls';
import { FittedName } from '../ui/FittedName';
import { Footnote } from '../ui/Footnote';
import { PercentChange } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { Progress } from '../ui/states';
import type { OwnerData } from './use-owner';

const CHART_HEIGHT = 180;
const MOVERS_SHOWN = 5;
const STEPS = [
  ['week', 'Weeks'],
  ['day', 'Days'],
] as const;

/** The downloads of all packages together, and those that moved most. It costs no request of its own. */
export function TrendsSection({ owner }: { owner: OwnerData }): JSX.Element {
  const { store, totals, answer, counting, countExactly } = owner;
  const { params, amend } = useRoute();
  const step = params.step === 'day' ? 'day' : 'week';
  const { daily, risers, fallers } = useMemo(
    () => ({
      daily: store.track('daily', new DailySums()),
      risers: store.track('risers', new SortedRows(RISERS)),
      fallers: store.track('fallers', new SortedRows(FALLERS)),
    }),
    [store],
  );
  const series = daily.series(store.end ?? '');
  const lines = useMemo(
    () => [{ label: 'Downloads', periods: periodsOf(series, step) }],
    [series.end, sum(series.counts), step],
  );
  const countable = totals.count - totals.uncounted;
  const isCounting = !answer.done || !counting.done;
  const hasChart = Boolean(lines[0]?.periods.length);

  return (
    <Section
      title={`Downloads${hasChart && daily.packages < countable ? ` of ${plural(daily.packages, 'package')}` : ''}, last 12 weeks`}
      id="trends"
      aside={
        <Choice
          label="Chart by"
          options={STEPS}
          value={step}
          onChange={(chosen) => amend({ step: chosen === 'week' ? null : chosen })}
        />
      }
    >
      {hasChart && (
        <Chart label={`Downloads of all packages by ${step}`} lines={lines} height={CHART_HEIGHT} />
      )}
      {!hasChart && isCounting && !counting.failure && <ChartSkeleton height={CHART_HEIGHT} />}
      {!hasChart && !isCounting && <p class="muted">No downloads to chart.</p>}
      {daily.packages < countable && (
        <Footnote>
          The chart and the movers cover {formatCount(daily.packages)} of {plural(countable, 'package')}.{' '}
          {totals.estimated > 0 && countExactly && (
            <>
              npm counts scoped packages one at a time, about 35 a minute.{' '}
              <button type="button" class="link owner-inline" onClick={countExactly}>
                Count them all
              </button>
            </>
          )}
        </Footnote>
      )}
      {!countExactly && daily.packages < countable && (
        <Progress label="Counted by day:" done={daily.packages} total={countable} />
      )}
      {hasChart && (
        <>
          <div class="owner-movers">
            <Movers title="Biggest risers" rows={risers.rows} />
            <Movers title="Biggest fallers" rows={fallers.rows} />
          </div>
          <Footnote>
            The last 28 days against npm as a whole, ranked by weekly downloads gained or lost.
          </Footnote>
        </>
      )}
    </Section>
  );
}

function Movers({ title, rows }: { title: string; rows: readonly OwnerRow[] }): JSX.Element {
  return (
    <div>
      <h3 class="eyebrow">{title}</h3>
      {rows.length === 0 && <p class="muted">None</p>}
      <ul aria-label={title}>
        {rows.slice(0, MOVERS_SHOWN).map((row) => (
          <li key={row.name} data-package={row.name}>
            <ViewLink to={{ q: packageQuery(row.name) }}>
              <FittedName name={row.name} />
            </ViewLink>
            <span class="muted">
              {weeklyGainOf(row) > 0 ? '+' : '−'}
              {formatCompact(Math.round(Math.abs(weeklyGainOf(row))))}
            </span>
            <PercentChange stat="trend-against-npm" value={row.figures?.relative28 ?? 0} />
          </li>
        ))}
      </ul>
    </div>
  );
}
