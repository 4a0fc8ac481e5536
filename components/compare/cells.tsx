import type { JSX } from 'preact';
import { describeFailure } from '@/utils/domain/failure/failure';
import { toneOf } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { formatBytes, formatCount, formatDate } from '@/utils/lib/format';
import type { ComparedPackage } from '@/utils/protocol/compare';
import type { HistoryState } from '../downloads/use-download-history';
import { DependencyCount, InstallBytes, useInstallSize } from '../tree/InstallSize';
import { Count, Downloads, Published, Skeleton, TrendCell, Unknown, Version } from '../ui/figures';
import type { ComparedRow } from './use-compared';

const FORMATS = { esm: 'ESM', commonjs: 'CommonJS', dual: 'ESM and CJS', data: 'Data only' } as const;
const TYPES = {
  included: 'own types',
  unexported: 'types not exported',
  missing: 'no own types',
  none: 'no own types',
} as const;

/** A placeholder that spans several cells whose data is loading or unavailable. */
function Blank({ columns, text }: { columns: number; text: string | false }): JSX.Element {
  return (
    <td colSpan={columns} class="unknown">
      {text || <Skeleton width={columns * 8} />}
    </td>
  );
}

export function AbsenceCell({ row: { facts }, columns }: { row: ComparedRow; columns: number }): JSX.Element {
  const absence = facts?.found.ok ? facts.found.value : undefined;
  if (absence?.status !== 'unpublished')
    return <Blank columns={columns} text="Not found: npm has no package of this name." />;
  return (
    <td colSpan={columns} class="unknown" data-flag="unpublished">
      Unpublished on {formatDate(absence.when)}.
    </td>
  );
}

export function DownloadCells({
  name,
  history,
  columns,
}: {
  name: string;
  history: HistoryState;
  columns: number;
}): JSX.Element {
  const counted = history.counted.find((other) => other.name === name);
  const isSettled = history.done || Boolean(history.failure);
  if (history.uncounted.includes(name)) return <Blank columns={columns} text="no counts yet" />;
  if (!counted) return <Blank columns={columns} text={isSettled && 'downloads not loaded'} />;
  const { figures, yearOnYear } = counted;
  return (
    <>
      <td class="number">
        <strong>
          <Downloads span="weekly" of={figures.week} />
        </strong>{' '}
        <span class="compare-unit">a week</span>
        <small>
          <Downloads span="monthly" of={figures.month} /> <span class="compare-unit">a month</span>
        </small>
      </td>
      <td class="number">
        <TrendCell trend={figures.trend} />
        {figures.week.missing > 0 && (
          <small data-flag="missing-days">
            {formatCount(figures.week.missing)} of {formatCount(7)} missing
          </small>
        )}
      </td>
      <td class="number">
        <TrendCell stat="trend-28" trend={figures.trend28} />
      </td>
      <td class="number">
        {yearOnYear && <TrendCell stat="trend-year" trend={yearOnYear} />}
        {!yearOnYear &&
          (isSettled ? <Unknown why="The year before could not be loaded" /> : <Skeleton width={6} />)}
      </td>
    </>
  );
}

export function ReleaseCells({
  row: { facts, release, hasFailed },
  columns,
}: {
  row: ComparedRow;
  columns: number;
}): JSX.Element {
  if (!facts || !release) return <Blank columns={columns} text={hasFailed && 'facts not loaded'} />;
  const { published, license } = release;
  const { contents } = facts;
  const { moduleFormat } = contents ?? release;
  const declared = release.bundlesTypes ? 'own types' : 'no types declared';
  return (
    <>
      <td>
        <Version version={release.version} />
        <small>{published && <Published time={published} short />}</small>
      </td>
      <td class="compare-licence">{license ?? <span class="unknown">none stated</span>}</td>
      <td>
        {moduleFormat ? (
          FORMATS[moduleFormat]
        ) : (
          <Unknown why="Its manifest names no JavaScript entry point" />
        )}
        <small>{contents ? TYPES[contents.types] : declared}</small>
      </td>
      <InstallCells release={release} />
      <td>
        <Stars project={facts.project} />
      </td>
    </>
  );
}

/** The whole install, and under each figure the package's own. */
function InstallCells({ release }: { release: Release }): JSX.Element {
  const { unpackedSize, dependencies } = release;
  const { data, failure } = useInstallSize(release);
  const { tree, progress } = data ?? {};
  const lacking = failure ? <Unknown why={describeFailure(failure)} /> : <Skeleton width={5} />;
  return (
    <>
      <td>
        {tree ? <InstallBytes of={tree} /> : lacking}
        {unpackedSize !== null && (
          <small>
            <data value={unpackedSize} data-stat="unpacked-size">
              {formatBytes(unpackedSize)}
            </data>{' '}
            own
          </small>
        )}
      </td>
      <td>
        {tree && <DependencyCount of={tree} />}
        {!tree &&
          (progress && !failure ? (
            <span class="muted" title="Resolving">
              {formatCount(progress.done)}…
            </span>
          ) : (
            lacking
          ))}
        <small>
          <Count stat="direct-dependencies" value={dependencies.length} /> direct
        </small>
      </td>
    </>
  );
}

function Stars({ project }: Pick<ComparedPackage, 'project'>): JSX.Element {
  if (!project) return <Skeleton />;
  if (!project.ok) {
    return (
      <span class="unknown" title={describeFailure(project.failure)}>
        not checked
      </span>
    );
  }
  const facts = project.value;
  if (facts.status === 'unverified') {
    return (
      <span class={`chip ${toneOf('unverified-repo')}`} data-flag="unverified-repo" title={facts.reason}>
        Unverified
      </span>
    );
  }
  if (facts.status !== 'verified') return <Unknown why={facts.reason} />;
  return (
    <>
      {facts.stars === null ? (
        <Unknown why="deps.dev has no star count" />
      ) : (
        <Count stat="stars" value={facts.stars} />
      )}{' '}
      {facts.stars === 1 ? 'star' : 'stars'}
      {facts.openIssues !== null && (
        <small>
          <Count stat="open-issues" value={facts.openIssues} /> open{' '}
          {facts.openIssues === 1 ? 'issue' : 'issues'}
        </small>
      )}
    </>
  );
}
