import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { lockfileNameOf } from '@/utils/domain/lockfile/file-names';
import {
  type DependencyList,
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
import { useRemedies } from '../lockfile/use-remedies';
import { Choice } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { FailureNotice } from '../ui/states';
import type { Sort } from '../ui/Table';
import { ManifestTable } from './ManifestTable';
import { NameFilter } from './NameFilter';
import { type LineVerdict, SummaryLine } from './SummaryLine';
import { flagCounts } from './summary';
import { ailmentIn } from './UpdateAdvice';
import { useDependencies } from './use-dependencies';

/** The summary waits this long for all checks, so that for most files it appears complete at once. */
const WHOLE_WITHIN = 2500;
const FILTERS = [
  ['all', 'All'],
  ['flagged', 'Flagged'],
  ['outdated', 'Outdated'],
] as const;

interface Props extends Pick<DependencyList, 'entries' | 'lockfile'> {
  hasUnreadLockfile: boolean;
  /** The page of one of the repository's files. */
  urlOf(path: string): string;
}

/** One line, which opens into the table. */
export function DependencyPanel(props: Props): JSX.Element {
  const { entries, lockfile, urlOf } = props;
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

  const remedies = useRemedies(shown.flatMap((row) => ailmentIn(row) ?? []));

  const hasAny = rows.some(({ release, flags }) => release !== undefined || flags.length > 0);
  const hasWaited = useDebounced(hasAny, WHOLE_WITHIN);
  useViewState(checks.failure && !hasAny ? 'error' : checks.done || hasWaited ? 'ready' : 'loading');

  return (
    <>
      <SummaryLine
        title={plural(entries.length, 'dependency', 'dependencies')}
        isOpen={isOpen}
        onToggle={setOpen}
        verdict={verdictOf(rows, entries.length - rows.length, checks.done)}
        basis={basisOf(rows, props)}
      />
      {(isOpen || checks.failure?.kind !== 'disabled') && <FailureNotice of={checks} />}
      {entries.length > MOST_ROWS && (
        <Footnote>Only the first {formatCount(MOST_ROWS)} are checked.</Footnote>
      )}
      <div ref={table} class="stack" hidden={!isOpen}>
        {isOpen && (
          <>
            <div class="controls">
              <NameFilter label="Filter by name" value={text} onChange={setText} />
              <Choice<RowFilter> label="Show" options={FILTERS} value={filter} onChange={setFilter} />
            </div>
            <FailureNotice of={downloads} lead="Some downloads are not shown." />
            <ManifestTable
              rows={shown}
              keeper={lockfile?.keeper}
              remedies={remedies}
              sort={sort}
              onSort={setSort}
              hasStopped={checks.done}
              lacksDownloads={Boolean(downloads.failure)}
            />
            <FailureNotice of={remedies} lead="Some clean versions are not shown." />
            <Footnote>
              {lockfile ? (
                <>
                  These are the direct dependencies. The page of{' '}
                  <a href={urlOf(lockfile.path)}>{lockfile.path}</a> checks all that they pull in.
                </>
              ) : (
                '“Resolves to” is the latest version if the range allows it, or else the highest match. An earlier install may hold an older version.'
              )}
            </Footnote>
          </>
        )}
      </div>
    </>
  );
}

/** Which versions were judged. */
function basisOf(rows: ManifestRow[], { lockfile, hasUnreadLockfile, urlOf }: Props): ComponentChildren {
  if (!rows.some(({ target }) => target)) return null;
  if (!lockfile) return `newest in range, ${hasUnreadLockfile ? 'lockfile not read' : 'no lockfile'}`;
  const loose = rows.filter(({ target, locked }) => target && !locked).length;
  return (
    <>
      locked in <a href={urlOf(lockfile.path)}>{lockfileNameOf(lockfile.path)}</a>
      {loose > 0 && `, ${formatCount(loose)} not locked`}
    </>
  );
}

/** Never says that all is well for rows that were not checked, or whose check has expired. */
function verdictOf(rows: ManifestRow[], leftOut: number, isDone: boolean): LineVerdict {
  const count = (test: (row: ManifestRow) => unknown): number => rows.filter(test).length;
  const counts = flagCounts(rows);
  // A locked version that npm lacks has a flag of its own.
  const absent = count(({ release, locked }) => release === null && !locked);
  if (absent > 0) counts.push({ text: `${formatCount(absent)} not found on npm`, tone: 'note' });
  const fromElsewhere = count(({ target }) => !target);
  const fromNpm = count(({ target }) => target) + leftOut;
  const answered = count(
    ({ release, latest, isOld }) => release !== undefined && latest !== undefined && !isOld,
  );
  const old = count(({ isOld }) => isOld);
  const unscreened = count(
    ({ release, locked, hasAdvisoryCheck }) => (release || locked) && !hasAdvisoryCheck,
  );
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
  ];
  const isClear =
    isDone && fromNpm > 0 && answered === fromNpm && unscreened + unjudged === 0 && counts.length === 0;
  return { clear: isClear && 'none outdated, deprecated or vulnerable', counts, remarks };
}
