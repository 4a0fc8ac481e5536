import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { mostMissing } from '@/utils/domain/downloads/figures';
import { formatCount, formatDaysUpTo } from '@/utils/lib/format';
import type { WatchedPackage } from '@/utils/protocol/watchlist';
import { Sparkline } from '../downloads/Sparkline';
import { useRowFigures } from '../downloads/use-row-figures';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useVisibleRows } from '../hooks/use-on-screen';
import { WeeklyCell } from '../package/PackageRows';
import { RowFlags } from '../package/RowFlags';
import { isBeingChecked, useLatestFacts } from '../package/use-row-facts';
import { Section } from '../ui/controls';
import { MissingFromWeek, TrendCell, Unknown, Version } from '../ui/figures';
import { MoreOnScroll, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import type { TableColumn } from '../ui/Table';

import { useKeptRows, WatchedTable } from './WatchedTable';

const PAGE = 100;
const COLUMNS: TableColumn[] = [
  { title: 'Latest', class: 'watch-wide' },
  { title: '12 weeks', class: 'watch-wide' },
  { title: 'Weekly', isNumber: true },
  { title: 'Trend', isNumber: true, class: 'watch-wide' },
];

export function WatchedPackages({ packages }: { packages: readonly WatchedPackage[] }): JSX.Element | null {
  const all = useKeptRows(packages);
  const { shown: rows, hidden, showMore } = usePaging(all, PAGE, PAGE);
  const body = useRef<HTMLTableSectionElement>(null);
  const visible = useVisibleRows(body, rows.map((row) => row.name).join());
  const fetched = useRowFigures(
    rows.flatMap(({ name, latest }) => (latest?.version ? name : [])),
    visible,
  );
  const facts = useLatestFacts(
    rows.flatMap(({ name, latest }) => (latest?.version ? name : [])),
    visible,
  );
  if (all.length === 0) return null;

  const figures = rows.flatMap(({ name }) => fetched.get(name).value ?? []);
  const end = figures[0]?.end;
  const missing = mostMissing(figures, 'week');
  const caption = end && (
    <span class="muted">
      Downloads of {formatDaysUpTo(end, 7)}
      <MissingFromWeek days={missing} />
    </span>
  );
  const warnings = ({ name, latest }: WatchedPackage): JSX.Element => (
    <>
      <RowFlags facts={facts} name={name} />
      {latest?.version === null && <span class="chip warning">Not on npm</span>}
      {latest?.version && <CheckingAdvisories isChecking={isBeingChecked(facts, { name, version: null })} />}
    </>
  );
  const cells = ({ name, latest }: WatchedPackage): JSX.Element => {
    const { value: own, status } = fetched.get(name);
    // The registry may have a newer version than the last check saw, and the flags are those of that one.
    const version = facts.get({ name, version: null }).value?.release?.version ?? latest?.version;
    return (
      <>
        <td class="watch-wide">{version && <Version version={version} />}</td>
        <td class="watch-wide">{own && <Sparkline weeks={own.spark} />}</td>
        <td class="number">
          {latest?.version ? (
            <WeeklyCell row={{ figures: own }} hasFailed={status === 'failed'} />
          ) : (
            <Unknown why={latest ? 'Not on npm' : 'Not checked yet'} />
          )}
        </td>
        <td class="number watch-wide">{own && <TrendCell trend={own.trend} />}</td>
      </>
    );
  };
  return (
    <Section title="Packages" aside={caption}>
      <FailureNotice of={fetched} lead="Some downloads are not shown." />
      <FailureNotice of={facts} lead="Some warnings may be missing." />
      <WatchedTable
        kind="package"
        rows={rows}
        columns={COLUMNS}
        cells={cells}
        warnings={warnings}
        body={body}
      />
      {hidden.length > 0 && (
        <MoreOnScroll key={rows.length} onMore={showMore}>
          Show more of {formatCount(all.length)}
        </MoreOnScroll>
      )}
    </Section>
  );
}
