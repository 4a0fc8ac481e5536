import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { latestInfoOf, type OwnerRow } from '@/utils/domain/owner/row';
import type { OwnerSortKey } from '@/utils/domain/owner/table';
import { packageQuery } from '@/utils/domain/query/build';
import { unique } from '@/utils/lib/lists';
import { Sparkline } from '../downloads/Sparkline';
import { FlagChips, HistoryNotChecked } from '../flags/flags';
import { useDebounced } from '../hooks/use-debounced';
import { useVisibleRows } from '../hooks/use-on-screen';
import { WeeklyCell } from '../package/PackageRows';
import { FittedName } from '../ui/FittedName';
import { Count, Published, Skeleton, TrendCell, Unknown, Version } from '../ui/figures';
import { ViewLink } from '../ui/links';
import type { Sort, TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { StarButton } from '../watchlist/StarButton';
import { useRowWindow } from './use-row-window';

/** Up to this many rows are all in the page, where the browser's own search finds them. */
const ALL_AT_ONCE = 150;
/** Rows beyond each edge of the window, so that Tab and a quick scroll find the next one there. */
const SPARE_ROWS = 12;
/** Rows swap places while their downloads come in. */
const SORT_PAUSE = 150;
const COLUMNS: TableColumn<OwnerSortKey>[] = [
  { title: 'Watch', isTitleHidden: true, class: 'owner-star' },
  { title: 'Name', sortKey: 'name', class: 'owner-name' },
  { title: 'Weekly', sortKey: 'weekly', isNumber: true, class: 'owner-weekly' },
  { title: 'Trend', sortKey: 'trend', isNumber: true, class: 'owner-trend' },
  { title: '12 weeks', class: 'owner-spark' },
  { title: 'Version', class: 'owner-version' },
  { title: 'Published', sortKey: 'published', isNumber: true, class: 'owner-published' },
  { title: 'Dependents', sortKey: 'dependents', isNumber: true, class: 'owner-dependents' },
  { title: 'Flags', sortKey: 'flags', isNumber: true, class: 'owner-flags' },
];

interface Status {
  failed: { counts: boolean; facts: boolean };
  isListing: boolean;
  /** Flags are on their way. */
  isChecking: boolean;
}

interface Props extends Status {
  rows: readonly OwnerRow[];
  sort: Sort<OwnerSortKey>;
  onSort(sort: Sort<OwnerSortKey>): void;
  onSeen(names: string[]): void;
}

export function PackageTable({ rows, sort, onSort, onSeen, ...status }: Props): JSX.Element {
  const body = useRef<HTMLTableSectionElement>(null);
  const { from, to, rowHeight } = useRowWindow(body, rows.length);
  const isWhole = rows.length <= ALL_AT_ONCE;
  const first = isWhole ? 0 : Math.max(0, from - SPARE_ROWS);
  const last = isWhole ? rows.length : Math.min(rows.length, to + SPARE_ROWS);

  const drawn = rows.slice(first, last);
  const visible = useVisibleRows(body, drawn.map((row) => row.name).join());
  // The table starts below the fold, and its first screenful should be there when the user comes to it.
  const ahead = useDebounced(
    rows
      .slice(0, from === 0 ? to : 0)
      .map((row) => row.name)
      .join(),
    SORT_PAUSE,
  );
  useEffect(() => onSeen(unique([...ahead.split(',').filter(Boolean), ...visible])), [ahead, visible]);

  return (
    <Table
      label="Packages"
      columns={COLUMNS}
      sort={sort}
      onSort={onSort}
      rowCount={rows.length}
      class="owner-table"
      boxClass="owner-table-box"
    >
      <tbody ref={body}>
        <Gap height={first * rowHeight} />
        {drawn.map((row, index) => (
          <tr key={row.name} data-package={row.name} aria-rowindex={first + index + 2}>
            <Cells row={row} {...status} />
          </tr>
        ))}
        <Gap height={(rows.length - last) * rowHeight} />
      </tbody>
    </Table>
  );
}

/** A spacer with the height of the rows that are not rendered. */
function Gap({ height }: { height: number }): JSX.Element | null {
  if (height === 0) return null;
  // biome-ignore lint/a11y/noAriaHiddenOnFocusable: an empty row cannot take the focus
  return <tr aria-hidden="true" style={{ height: `${height}px` }} />;
}

function Cells({ row, failed, isListing, isChecking }: Status & { row: OwnerRow }): JSX.Element {
  return useMemo(() => {
    const { name, figures, listing, facts } = row;
    const about = latestInfoOf(row);
    const pending = (isComing: boolean, why: string): JSX.Element =>
      isComing ? <Skeleton width={5} /> : <Unknown why={why} />;
    const awaitsFacts = facts === undefined && !failed.facts;
    const dependents = listing?.dependents ?? null;
    return (
      <>
        <td>
          <StarButton kind="package" name={name} />
        </td>
        <th scope="row">
          <ViewLink to={{ q: packageQuery(name) }}>
            <FittedName name={name} />
          </ViewLink>
          <div class="row-description" title={about?.description ?? undefined}>
            {about?.description}
          </div>
        </th>
        <td class="number">
          <WeeklyCell row={row} hasFailed={failed.counts} />
        </td>
        <td class="number">
          {figures ? (
            <TrendCell trend={figures.trend} />
          ) : (
            pending(figures === undefined && !failed.counts, 'No trend: no daily counts')
          )}
        </td>
        <td>
          <Sparkline weeks={figures?.spark ?? []} />
        </td>
        <td title={about?.version ?? undefined}>
          {about?.version ? <Version version={about.version} /> : pending(awaitsFacts, 'Version unknown')}
        </td>
        <td class="number">
          {about?.published ? (
            <Published time={about.published} short />
          ) : (
            pending(awaitsFacts, 'Date unknown')
          )}
        </td>
        <td class="number">
          {dependents === null ? (
            pending(isListing && !listing, 'npm search has no count of its dependents')
          ) : (
            <Count stat="dependents" value={dependents} />
          )}
        </td>
        <td class="owner-flag-cell">
          <div>
            {facts && <FlagChips flags={facts.flags} />}
            {facts?.flags.length === 0 &&
              (!facts.advisoriesChecked || (isChecking && !facts.isHistoryChecked)) &&
              (isChecking ? (
                <span class="unknown" data-checking="advisories">
                  checking…
                </span>
              ) : (
                <Unknown why="Advisories not checked" />
              ))}
            {facts?.isHistoryChecked === false && !isChecking && <HistoryNotChecked />}
            {facts === null && <span class="unknown">no public release</span>}
            {facts === undefined && pending(awaitsFacts, 'Not checked')}
          </div>
        </td>
      </>
    );
  }, [row, failed.counts, failed.facts, isListing, isChecking]);
}
