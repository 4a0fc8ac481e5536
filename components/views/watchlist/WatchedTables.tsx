import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { mostMissing } from '@/utils/domain/figures';
import { formatCount } from '@/utils/domain/format';
import { ownerQuery, packageQuery } from '@/utils/domain/query-text';
import { formatDaysUpTo, formatWhen } from '@/utils/domain/time-text';
import type { CheckState, WatchedOwner, WatchedPackage } from '@/utils/questions/watchlist';
import { useRowFacts } from '../../hooks/use-row-facts';
import { useRowFigures } from '../../hooks/use-row-figures';
import { useVisibleRows } from '../../hooks/use-visible';
import { Section } from '../../ui/controls';
import { TrendCell, Unknown, Version } from '../../ui/figures';
import { FlagChips } from '../../ui/flags';
import { ViewLink } from '../../ui/links';
import { MoreOnScroll, WeeklyCell } from '../../ui/PackageRows';
import { Sparkline } from '../../ui/Sparkline';
import { StarButton } from '../../ui/StarButton';
import { Problem } from '../../ui/states';

const PAGE = 100;

/** By name. A row whose star is taken off stays until the page is left, so that the star can be put back. */
function useKeptRows<Row extends CheckState>(rows: readonly Row[]): (Row & { isStarred: boolean })[] {
  const kept = useRef(new Map<string, Row>()).current;
  for (const row of rows) kept.set(row.name, row);
  const starred = new Set(rows);
  return [...kept.values()]
    .map((row) => ({ ...row, isStarred: starred.has(row) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

function LastCheck({ of }: { of: CheckState & { isStarred: boolean } }): JSX.Element {
  if (!of.isStarred) return <span class="muted">No longer watched</span>;
  if (of.isQueued) return <span class="muted">Queued</span>;
  if (of.problem || !of.checkedAt) {
    return (
      <span class="chip warning" title={of.problem ?? undefined}>
        Failed
      </span>
    );
  }
  return (
    <time class="muted" dateTime={of.checkedAt}>
      {formatWhen(of.checkedAt)}
    </time>
  );
}

export function WatchedPackages({ packages }: { packages: readonly WatchedPackage[] }): JSX.Element | null {
  const all = useKeptRows(packages);
  const [limit, setLimit] = useState(PAGE);
  const rows = all.slice(0, limit);
  const body = useRef<HTMLTableSectionElement>(null);
  const visible = useVisibleRows(body, rows.map((row) => row.name).join());
  const fetched = useRowFigures(
    rows.flatMap(({ name, latest }) => (latest?.version ? name : [])),
    visible,
  );
  const facts = useRowFacts(
    rows.flatMap(({ name, latest }) =>
      latest?.version && visible.has(name) ? { name, version: latest.version } : [],
    ),
  );
  if (all.length === 0) return null;

  const figures = rows.flatMap(({ name }) => fetched.get(name) ?? []);
  const end = figures[0]?.end;
  const missing = mostMissing(figures, 'week');
  const caption = end && (
    <span class="muted">
      Downloads of {formatDaysUpTo(end, 7)}
      {missing > 0 && <span data-flag="missing-days"> (up to {missing} of 7 days missing)</span>}
    </span>
  );
  return (
    <Section title="Packages" aside={caption}>
      <Problem of={fetched} lead="Some downloads are not shown." />
      <Problem of={facts} lead="Some warnings may be missing." />
      <table class="table watch-table">
        <thead>
          <tr>
            <th scope="col">Package</th>
            <th scope="col" class="watch-wide">
              Latest
            </th>
            <th scope="col" class="watch-wide">
              12 weeks
            </th>
            <th scope="col" class="number">
              Weekly
            </th>
            <th scope="col" class="number watch-wide">
              Trend
            </th>
            <th scope="col" class="number">
              Checked
            </th>
          </tr>
        </thead>
        <tbody ref={body}>
          {rows.map((row) => {
            const { name, latest } = row;
            const own = fetched.get(name);
            return (
              <tr key={name} data-package={name}>
                <th scope="row">
                  <span class="watch-row">
                    <StarButton kind="package" name={name} />
                    <ViewLink to={{ q: packageQuery(name) }} class="watch-name">
                      {name}
                    </ViewLink>
                    <FlagChips flags={facts.get(name, latest?.version)?.flags ?? []} />
                    {latest?.version === null && <span class="chip warning">Not on npm</span>}
                  </span>
                </th>
                <td class="watch-wide">{latest?.version && <Version version={latest.version} />}</td>
                <td class="watch-wide">{own && <Sparkline weeks={own.spark} />}</td>
                <td class="number">
                  {latest?.version ? (
                    <WeeklyCell row={{ figures: own }} hasFailed={Boolean(fetched.failure)} />
                  ) : (
                    <Unknown why={latest ? 'Not on npm' : 'Not checked yet'} />
                  )}
                </td>
                <td class="number watch-wide">{own && <TrendCell trend={own.trend} />}</td>
                <td class="number watch-check">
                  <LastCheck of={row} />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {all.length > limit && (
        <MoreOnScroll key={limit} onMore={() => setLimit(limit + PAGE)}>
          Show more of {formatCount(all.length)}
        </MoreOnScroll>
      )}
    </Section>
  );
}

export function WatchedOwners({ owners }: { owners: readonly WatchedOwner[] }): JSX.Element | null {
  const rows = useKeptRows(owners);
  if (rows.length === 0) return null;
  return (
    <Section title="Users and organisations">
      <table class="table watch-table">
        <thead>
          <tr>
            <th scope="col">Name</th>
            <th scope="col" class="number">
              Packages
            </th>
            <th scope="col" class="number">
              Checked
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.name}>
              <th scope="row">
                <span class="watch-row">
                  <StarButton kind="owner" name={row.name} />
                  <ViewLink to={{ q: ownerQuery(row.name) }} class="watch-name">
                    @{row.name}
                  </ViewLink>
                  {row.checkedAt && row.count === null && <span class="chip warning">Not on npm</span>}
                  {row.count !== null && row.watched < row.count && (
                    <span class="chip warning">Room for {formatCount(row.watched)}</span>
                  )}
                </span>
              </th>
              <td class="number">
                {row.count === null ? <Unknown why="Unknown" /> : formatCount(row.count)}
              </td>
              <td class="number watch-check">
                <LastCheck of={row} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
