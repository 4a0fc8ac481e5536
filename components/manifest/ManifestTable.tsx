import type { JSX } from 'preact';
import type { Replacement } from '@/utils/domain/health/replacement';
import type { LockfileKeeper } from '@/utils/domain/lockfile/locked-row';
import type { DependencyKind } from '@/utils/domain/manifest/package-json';
import { dependencyNameOf, type ManifestRow, type ManifestSortKey } from '@/utils/domain/manifest/rows';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { npmUrlOf } from '@/utils/domain/sites/npm-pages';
import { addDays } from '@/utils/lib/days';
import { formatCount, formatDays } from '@/utils/lib/format';
import { FlagChips } from '../flags/flags';
import type { Remedies } from '../lockfile/use-remedies';
import { WeeklyCell } from '../package/PackageRows';
import { Footnote } from '../ui/Footnote';
import { Skeleton, Unknown, Version } from '../ui/figures';
import { ViewLink, WebLink } from '../ui/links';
import type { Sort, TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { StarButton } from '../watchlist/StarButton';
import { entryLabels, notLookedUpText } from './labels';
import { UpdateAdvice } from './UpdateAdvice';

const columnsFor = (isLocked: boolean): TableColumn<ManifestSortKey>[] => [
  { title: 'Package', sortKey: 'name' },
  { title: 'Range' },
  { title: isLocked ? 'Locked' : 'Resolves to' },
  { title: 'Latest', sortKey: 'lag', sortsDescendingFirst: true },
  { title: 'Weekly downloads', sortKey: 'downloads', isNumber: true },
  { title: 'Flags', sortKey: 'flags', sortsDescendingFirst: true },
  { title: 'Links' },
];

/** What every row needs. */
interface Shared {
  /** Undefined without a lockfile. */
  keeper: LockfileKeeper | undefined;
  remedies: Remedies;
  /** All requests to the registry have finished. */
  hasStopped: boolean;
  lacksDownloads: boolean;
}

interface TableProps extends Shared {
  rows: ManifestRow[];
  sort: Sort<ManifestSortKey>;
  onSort(sort: Sort<ManifestSortKey>): void;
}

const KINDS: DependencyKind[] = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
];

export function ManifestTable({ rows, sort, onSort, ...shared }: TableProps): JSX.Element {
  if (rows.length === 0) return <p class="muted">No dependency matches.</p>;
  const columns = columnsFor(shared.keeper !== undefined);
  const groups = Map.groupBy(rows, ({ kind }) => kind);
  const end = rows.find(({ figures }) => figures)?.figures?.end;
  const missing = Math.max(...rows.map(({ figures }) => figures?.week.missing ?? 0));

  return (
    <>
      <Table label="Dependencies" columns={columns} sort={sort} onSort={onSort}>
        {KINDS.filter((kind) => groups.has(kind)).map((kind) => (
          <tbody key={kind}>
            <tr class="manifest-group">
              <th scope="rowgroup" colSpan={columns.length}>
                {kind} <span class="muted">{formatCount(groups.get(kind)?.length ?? 0)}</span>
              </th>
            </tr>
            {groups.get(kind)?.map((row) => (
              <Row key={row.key} row={row} {...shared} />
            ))}
          </tbody>
        ))}
      </Table>
      {end && (
        <Footnote flag={missing > 0 ? 'missing-days' : undefined}>
          Downloads are for {formatDays(addDays(end, -6), end)}, all versions together.
          {missing > 0 && ` npm failed to count up to ${formatCount(missing)} of those days.`}
        </Footnote>
      )}
    </>
  );
}

function Row({
  row,
  keeper,
  remedies,
  hasStopped,
  lacksDownloads,
}: Shared & { row: ManifestRow }): JSX.Element {
  const { target, locked, release, latest, flags, replacement } = row;
  const version = locked?.version ?? release?.version;
  const pending = hasStopped ? <Unknown why="Not checked" /> : <Skeleton width={6} />;
  const source = row.url ?? release?.repository?.url;
  return (
    // A dependency from elsewhere is not the package of that name on npm.
    <tr data-package={target?.name} data-dependency={row.key}>
      <th scope="row">
        {target ? <ViewLink to={{ q: packageQuery(target.name, version) }}>{target.name}</ViewLink> : row.key}
        {entryLabels(row).map((label) => (
          <span key={label}>
            {' '}
            <span class="chip note">{label}</span>
          </span>
        ))}
        {target && latest && <StarButton kind="package" name={target.name} />}
      </th>
      <td class="manifest-range">
        <code>{target?.range ?? row.text}</code>
      </td>
      {target ? (
        <>
          <td class="manifest-version">
            {version && <Version version={version} />}
            {version && keeper && !locked && <span class="remark"> not locked</span>}
            {!version && release === null && (
              <span class="muted">{latest === null ? 'not on npm' : 'no match'}</span>
            )}
            {!version && release === undefined && pending}
          </td>
          <td class="manifest-version">
            {latest === undefined && pending}
            {latest && (
              <data value={latest} data-stat="latest-version" class={row.lag ? undefined : 'muted'}>
                {latest}
              </data>
            )}{' '}
            <FlagChips flags={flags.filter(({ kind }) => kind === 'outdated')} />{' '}
            {row.lag && release && latest && (
              <ViewLink
                to={{ q: diffQuery(target.name, release.version, latest) }}
                label={`Changes in ${target.name} from ${release.version} to ${latest}`}
              >
                Changes
              </ViewLink>
            )}
          </td>
          <td class="number">{latest !== null && <WeeklyCell row={row} hasFailed={lacksDownloads} />}</td>
          <td>
            <FlagChips flags={flags.filter(({ kind }) => kind !== 'outdated')} />
            {keeper && <UpdateAdvice row={row} keeper={keeper} remedies={remedies} />}
            {replacement && <ReplacementHint of={replacement} />}
          </td>
        </>
      ) : (
        <td colSpan={4} class="muted">
          {notLookedUpText(row)}
        </td>
      )}
      <td class="manifest-links">
        {target && latest !== null && (
          <WebLink
            href={npmUrlOf({ kind: 'package', name: target.name, version: null })}
            label={`${target.name} on npm`}
          >
            npm
          </WebLink>
        )}{' '}
        {source && (
          <WebLink href={source} label={`Source of ${dependencyNameOf(row)}`}>
            source
          </WebLink>
        )}
      </td>
    </tr>
  );
}

function ReplacementHint({ of: { alternatives, guide } }: { of: Replacement }): JSX.Element {
  const named = alternatives.filter(({ kind }) => kind !== 'code').slice(0, 2);
  const text =
    named.length > 0 ? named.map((alternative) => alternative.text).join(' or ') : 'a few lines of code';
  const url = guide ?? alternatives[0]?.url;
  return (
    <div class="manifest-instead" title={alternatives.map((alternative) => alternative.text).join('\n')}>
      Replace with {url ? <WebLink href={url}>{text}</WebLink> : text}
    </div>
  );
}
