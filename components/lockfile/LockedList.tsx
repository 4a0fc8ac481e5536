import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { LockedEntry } from '@/utils/domain/lockfile/locked-row';
import { ailmentOf } from '@/utils/domain/lockfile/remedy';
import { flaggedRows, type JudgedRow, searchRows } from '@/utils/domain/lockfile/verdict';
import { plural } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { useOnScreen } from '../hooks/use-on-screen';
import { NameFilter } from '../manifest/NameFilter';
import { Choice } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { ShowMore, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import { LockedItem } from './LockedItem';
import type { LockedChecks } from './use-locked-checks';
import { useRemedies } from './use-remedies';

const SCOPES = [
  ['flagged', 'Flagged'],
  ['direct', 'Direct'],
  ['all', 'All'],
] as const;
type Scope = (typeof SCOPES)[number][0];

const FIRST_ROWS = 50;
/** Enough for nearly every lockfile, so that no flagged row waits behind a click. */
const FIRST_FLAGGED = 300;

interface Props {
  rows: readonly JudgedRow[];
  checks: LockedChecks;
  /** Is told which rows are on screen. */
  onShown(entries: readonly LockedEntry[]): void;
}

/** The flagged rows, or those that the filter finds in the whole lockfile. */
export function LockedList({ rows, checks, onShown }: Props): JSX.Element {
  const [chosen, setChosen] = useState<Scope>('flagged');
  const [text, setText] = useState('');
  const search = text.trim();
  const scope = search ? 'all' : chosen;
  const listed = useMemo(() => {
    if (search) return searchRows(rows, search);
    return scope === 'flagged' ? flaggedRows(rows) : rows.filter((row) => scope === 'all' || row.isDirect);
  }, [rows, scope, search]);
  const choose = (next: Scope): void => {
    setChosen(next);
    setText('');
  };
  const mirrors = unique(rows.flatMap(({ entry }) => entry?.mirror ?? []));
  const isScreened = rows.every(({ entry }) => !entry || checks.verdictOf(entry).isScreened);
  const nothing = {
    flagged: isScreened && checks.registry.done ? 'Nothing is flagged.' : 'Nothing is flagged so far.',
    direct: 'The lockfile names no direct dependency.',
    all: search ? `The lockfile has no package like “${search}”.` : 'The lockfile holds no packages.',
  }[scope];

  return (
    <>
      <div class="controls">
        <NameFilter label="Find a package" value={text} onChange={setText} />
        <Choice<Scope> label="Show" options={SCOPES} value={search ? undefined : scope} onChange={choose} />
      </div>
      <p class={listed.length > 0 ? 'unseen' : 'muted locked-none'} role="status">
        {listed.length > 0 ? plural(listed.length, 'package') : nothing}
      </p>
      <Items
        key={scope}
        rows={listed}
        first={scope === 'flagged' ? FIRST_FLAGGED : FIRST_ROWS}
        checks={checks}
        onShown={onShown}
      />
      <Footnote>
        Malware, advisories and look-alike names are checked for every package from npm. Other flags, such as
        an unusual release, are checked for direct, flagged and visible rows.
        {mirrors.length > 0 &&
          ` A popular package from ${mirrors.join(' or ')} is taken for npm’s, unless that check finds another hash.`}
      </Footnote>
    </>
  );
}

function Items({ rows, first, checks, onShown }: Props & { first: number }): JSX.Element {
  const paging = usePaging(rows, first);
  const { shown } = paging;
  const list = useRef<HTMLUListElement>(null);
  const layout = shown.map(({ id }) => id).join();
  const visible = useOnScreen(
    () => [...(list.current?.children ?? [])].map((item, at) => [item, shown[at]?.id ?? ''] as const),
    layout,
    '200px',
  );
  useEffect(
    () => onShown(shown.flatMap(({ id, entry }) => (entry && visible?.has(id) ? entry : []))),
    [visible],
  );
  const ailments = shown.map(({ entry, flags }) => (entry && ailmentOf(entry, flags, null)) ?? undefined);
  // A package's list of versions can be megabytes, so past the first rows it waits until its row is seen.
  const remedies = useRemedies(
    shown.flatMap(({ id }, at) => ((at < FIRST_ROWS || visible?.has(id)) && ailments[at]) || []),
  );

  return (
    <>
      <ul ref={list} class="locked-list" hidden={shown.length === 0}>
        {shown.map((row, at) => (
          <LockedItem
            key={row.id}
            row={row}
            verdict={row.entry ? checks.verdictOf(row.entry) : undefined}
            hasStopped={checks.advisories.done && checks.registry.done && checks.onScreen.done}
            ailment={ailments[at]}
            remedies={remedies}
          />
        ))}
      </ul>
      <ShowMore of={paging} />
      <FailureNotice of={remedies} lead="Some clean versions are not shown." />
    </>
  );
}
