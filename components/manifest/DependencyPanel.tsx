import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import {
  type DependencyEntry,
  filterRows,
  type ManifestRow,
  type ManifestSortKey,
  type RowFilter,
  sortRows,
} from '@/utils/domain/manifest/rows';
import { formatCount, plural } from '@/utils/lib/format';
import { MOST_ROWS } from '@/utils/protocol/messages';
import { useDebounced } from '../hooks/use-debounced';
import { useVisibleRows } from '../hooks/use-on-screen';
import { useViewState } from '../hooks/use-view-state';
import { Choice, Expander } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { FailureNotice } from '../ui/states';
import type { Sort } from '../ui/Table';
import { ManifestTable } from './ManifestTable';
import { flagCounts } from './summary';
import { useDependencies } from './use-dependencies';

/** The summary waits this long for all checks, so that for most files it appears complete at once. */
const WHOLE_WITHIN = 2500;
const FILTERS = [
  ['all', 'All'],
  ['flagged', 'Flagged'],
  ['outdated', 'Outdated'],
] as const;

/** One line, which opens into the table. */
export function DependencyPanel({ entries }: { entries: DependencyEntry[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [filter, setFilter] = useState<RowFilter>('all');
  const [text, setText] = useState('');
  const [sort, setSort] = useState<Sort<ManifestSortKey>>({ key: 'name', isDescending: false });
  const table = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState('');
  const visible = useVisibleRows(table, drawn);
  const checked = useMemo(() => entries.slice(0, MOST_ROWS), [entries]);
  const { rows, checks, downloads } = useDependencies(
    checked,
    visible,
    !isOpen ? 'none' : sort.key === 'downloads' ? 'all' : 'visible',
  );
  const shown = isOpen ? sortRows(filterRows(rows, filter, text), sort.key, sort.isDescending) : [];
  const shownKeys = shown
    .map(({ key }) => key)
    .sort()
    .join();
  useLayoutEffect(() => setDrawn(shownKeys), [shownKeys]);

  const hasAny = rows.some(({ release }) => release !== undefined);
  const hasWaited = useDebounced(hasAny, WHOLE_WITHIN);
  useViewState(checks.failure && !hasAny ? 'error' : checks.done || hasWaited ? 'ready' : 'loading');

  return (
    <>
      <div class="manifest-summary">
        <Expander isOpen={isOpen} onToggle={setOpen}>
          {plural(entries.length, 'dependency', 'dependencies')}
        </Expander>
        <Summary rows={rows} leftOut={entries.length - rows.length} isDone={checks.done} />
        <span class="manifest-brand">Packglance</span>
      </div>
      {(isOpen || checks.failure?.kind !== 'disabled') && <FailureNotice of={checks} />}
      {entries.length > MOST_ROWS && (
        <Footnote>Only the first {formatCount(MOST_ROWS)} are checked.</Footnote>
      )}
      <div ref={table} class="stack" hidden={!isOpen}>
        {isOpen && (
          <>
            <div class="controls">
              <input
                type="search"
                class="manifest-filter"
                placeholder="Filter by name"
                aria-label="Filter by name"
                value={text}
                onInput={(event) => setText(event.currentTarget.value)}
                // GitHub's one-key shortcuts would fire, since they cannot see a field in a shadow root.
                onKeyDown={(event) => event.stopPropagation()}
              />
              <Choice<RowFilter> label="Show" options={FILTERS} value={filter} onChange={setFilter} />
            </div>
            <FailureNotice of={downloads} lead="Some downloads are not shown." />
            <ManifestTable
              rows={shown}
              sort={sort}
              onSort={setSort}
              hasStopped={checks.done}
              lacksDownloads={Boolean(downloads.failure)}
            />
            <Footnote>
              “Resolves to” is the latest version if the range allows it, or else the highest match. A
              lockfile may hold an older version.
            </Footnote>
          </>
        )}
      </div>
    </>
  );
}

/** Never says that all is well for rows that were not checked, or whose check has expired. */
function Summary({
  rows,
  leftOut,
  isDone,
}: {
  rows: ManifestRow[];
  leftOut: number;
  isDone: boolean;
}): JSX.Element {
  const count = (test: (row: ManifestRow) => unknown): number => rows.filter(test).length;
  const counts = flagCounts(rows);
  const fromElsewhere = count(({ target }) => !target);
  const fromNpm = count(({ target }) => target) + leftOut;
  const answered = count(
    ({ release, latest, isOld }) => release !== undefined && latest !== undefined && !isOld,
  );
  const old = count(({ isOld }) => isOld);
  const unscreened = count(({ release, hasAdvisoryCheck }) => release && !hasAdvisoryCheck);
  const unjudged = count(({ lacksHistory }) => lacksHistory);
  const remarks = [
    !isDone &&
      (answered === fromNpm
        ? `checking ${unscreened > 0 || unjudged === 0 ? 'advisories' : 'history'}`
        : `checking, ${formatCount(answered)} of ${formatCount(fromNpm)}`),
    isDone && old > 0 && `${formatCount(old)} not checked again`,
    isDone && answered + old < fromNpm && `${formatCount(fromNpm - answered - old)} not checked`,
    isDone && unscreened > 0 && 'advisories not checked',
    isDone && unjudged > 0 && `history not checked for ${formatCount(unjudged)}`,
    fromElsewhere > 0 && `${formatCount(fromElsewhere)} not looked up`,
  ].filter(Boolean);
  const isClear =
    isDone && fromNpm > 0 && answered === fromNpm && unscreened + unjudged === 0 && counts.length === 0;
  return (
    <span class="manifest-verdict">
      {isClear && <span>none outdated, deprecated or vulnerable</span>}
      {counts.map(({ text, tone }) => (
        <strong key={text} class={tone}>
          {text}
        </strong>
      ))}
      {remarks.length > 0 && <span class="muted">{remarks.join(', ')}</span>}
    </span>
  );
}
