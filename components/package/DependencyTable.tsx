import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { mostMissing } from '@/utils/domain/downloads/figures';
import type { DependencyRow } from '@/utils/domain/package/dependencies';
import { packageQuery } from '@/utils/domain/query/build';
import { formatCount, formatDaysUpTo } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import type { DependencyLists } from '@/utils/protocol/package';
import { Sparkline } from '../downloads/Sparkline';
import { type FiguresByName, useRowFigures } from '../downloads/use-row-figures';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useVisibleRows } from '../hooks/use-on-screen';
import { Footnote } from '../ui/Footnote';
import { Published, Skeleton, TrendCell, Unknown, Version } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import type { TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { WeeklyCell } from './PackageRows';
import { RowFlags } from './RowFlags';
import { type FactsBySpec, useRowFacts } from './use-row-facts';

const FIRST_DIRECT = 20;
const FIRST_OTHERS = 6;
/** A scoped name costs one of npm's few download requests, so past these rows it waits to be scrolled to. */
const EAGER_ROWS = 10;
const COLUMNS: TableColumn[] = [
  { title: 'Package' },
  { title: 'Asks for' },
  { title: 'Gets' },
  { title: 'Published' },
  { title: 'Weekly downloads', isNumber: true, span: 2 },
  { title: 'Trend', isNumber: true },
];
const CELLS_IN_ROW = 7;

export function DependencyTable({ lists }: { lists: DependencyLists }): JSX.Element | null {
  const groups = [
    { title: 'Direct', means: 'installed with it', paging: usePaging(lists.direct, FIRST_DIRECT) },
    { title: 'Peers', means: 'shared with your project', paging: usePaging(lists.peer, FIRST_OTHERS) },
    { title: 'Optional', means: 'it installs without them', paging: usePaging(lists.optional, FIRST_OTHERS) },
  ].filter(({ paging }) => paging.shown.length > 0);
  const targets = groups.flatMap(({ paging }) => paging.shown.flatMap(({ target }) => target ?? []));
  const names = unique(targets.map(({ name }) => name));

  const box = useRef<HTMLDivElement>(null);
  const visible = useVisibleRows(box, names.join());
  const figures = useRowFigures(names, new Set([...names.slice(0, EAGER_ROWS), ...visible]));
  const facts = useRowFacts(targets.flatMap(({ name, range }) => (range ? { name, version: range } : [])));
  if (groups.length === 0) return null;

  const counted = names.flatMap((name) => figures.get(name).value ?? []);
  const end = counted[0]?.end;
  const missing = mostMissing(counted, 'week');

  return (
    <div ref={box} class="stack">
      <Table label="Dependencies and their figures" columns={COLUMNS} class="pkg-table" isFocusable>
        {groups.map(({ title, means, paging }) => (
          <tbody key={title} data-kind={title.toLowerCase()}>
            <tr class="pkg-kind">
              <th scope="rowgroup" colSpan={CELLS_IN_ROW}>
                <span class="with-aside">
                  <span>
                    <strong>{title}</strong> <span class="muted">{means}</span>
                  </span>
                  <CheckingAdvisories isChecking={!facts.done} />
                </span>
              </th>
            </tr>
            {paging.shown.map((row) => (
              <Row key={row.name} row={row} figures={figures} facts={facts} />
            ))}
            {paging.hidden.length > 0 && (
              <tr>
                <td colSpan={CELLS_IN_ROW}>
                  <ShowMore of={paging} />
                </td>
              </tr>
            )}
          </tbody>
        ))}
      </Table>
      {end && (
        <Footnote>
          Downloads are of all versions, {formatDaysUpTo(end, 7)}.
          {missing > 0 && ` Up to ${formatCount(missing)} of those days are missing: npm failed to count.`}
        </Footnote>
      )}
      <FailureNotice of={figures} lead="Some downloads are not shown." />
      <FailureNotice of={facts} lead="Some dependencies are not checked." />
      {facts.some('failed') && !facts.failure && (
        <Footnote>Advisories on dependencies are not checked.</Footnote>
      )}
    </div>
  );
}

function Row(props: { row: DependencyRow; figures: FiguresByName; facts: FactsBySpec }): JSX.Element {
  const { name: key, spec, target } = props.row;
  if (!target) {
    return (
      <tr>
        <th scope="row">{key}</th>
        <td colSpan={CELLS_IN_ROW - 1} class="pkg-prose">
          <code>{spec}</code> <span class="muted">is not from npm, so it has no figures.</span>
        </td>
      </tr>
    );
  }
  const { name, range } = target;
  const { value: figures, status: figuresStatus } = props.figures.get(name);
  const checked = range ? props.facts.get({ name, version: range }) : undefined;
  const facts = checked?.value;
  const release = facts?.release;
  const lacking = checked?.status === 'pending' ? <Skeleton width={6} /> : <Unknown why="Not checked" />;
  return (
    <tr data-package={name}>
      <th scope="row">
        <span class="pkg-version">
          <ViewLink to={{ q: packageQuery(name) }}>{name}</ViewLink>
          {key !== name && <span class="muted">as {key}</span>}
          {range && <RowFlags facts={props.facts} name={name} version={range} />}
        </span>
      </th>
      <td class="pkg-range">
        <code>{range ?? spec}</code>
      </td>
      <td>{release ? <Version version={release.version} /> : facts ? 'No match on npm' : lacking}</td>
      <td class="muted">
        {release?.published ? (
          <Published time={release.published} short />
        ) : facts ? (
          <Unknown why="No date" />
        ) : (
          lacking
        )}
      </td>
      <td class="pkg-spark">
        <Sparkline weeks={figures?.spark ?? []} />
      </td>
      <td class="number pkg-weekly">
        <WeeklyCell row={{ figures }} hasFailed={figuresStatus === 'failed'} />
      </td>
      <td class="number">{figures && <TrendCell trend={figures.trend} />}</td>
    </tr>
  );
}
