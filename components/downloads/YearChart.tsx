import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { YearOfDownloads } from '@/utils/protocol/downloads';
import { GlanceFacts } from '../package/PackageSummary';
import type { PackageData } from '../package/use-package';
import { ChartSkeleton } from '../ui/chart/ChartSkeleton';
import { Footnote } from '../ui/Footnote';
import { Lazy } from '../ui/Lazy';
import { FailureNotice } from '../ui/states';
import { DownloadStats } from './DownloadStats';

/** A package's headline figures and facts over a chart of its last year, in whichever state they are. */
export function YearChart({ of, height }: { of: PackageData; height: number }): JSX.Element {
  const year = of.downloads.data;
  const isExpected = year !== null && Boolean(year || !of.downloads.failure);
  return (
    <>
      {isExpected && <DownloadStats figures={year?.figures} />}
      <GlanceFacts release={of.release} />
      {year === null && <NoCountsYet />}
      {isExpected && !year && <ChartSkeleton height={height} />}
      {year && year.periods.length > 0 && <LateChart year={year} height={height} />}
      {year !== null && <PackageFailureNotices of={of} />}
    </>
  );
}

/** The figures matter most, so the chart's code is not even asked for until they are painted. */
function LateChart({ year, height }: { year: YearOfDownloads; height: number }): JSX.Element {
  const lines = useMemo(() => [{ label: 'Downloads', periods: year.periods }], [year]);
  const [isPainted, setIsPainted] = useState(false);
  useEffect(() => setIsPainted(true), []);
  const skeleton = <ChartSkeleton height={height} />;
  if (!isPainted) return skeleton;
  return (
    <Lazy load={() => import('../ui/chart/Chart')} lead="No chart." fallback={skeleton}>
      {({ Chart }) => <Chart label={`Downloads by ${year.step}`} lines={lines} height={height} />}
    </Lazy>
  );
}

export function NoCountsYet(): JSX.Element {
  return (
    <Footnote>No counts yet. This package is too new: npm takes a few days to report downloads.</Footnote>
  );
}

/** One notice where both parts suffer the same, and otherwise one for each. */
export function PackageFailureNotices({ of }: { of: PackageData }): JSX.Element {
  const { lookup, downloads, release, retry } = of;
  if (lookup.staleSince !== undefined && downloads.staleSince !== undefined) {
    return (
      <FailureNotice
        of={{ ...lookup, staleSince: Math.min(lookup.staleSince, downloads.staleSince), retry }}
      />
    );
  }
  return (
    <>
      <FailureNotice
        of={downloads}
        lead={downloads.data ? 'Missing days may go unmarked.' : 'No download figures.'}
      />
      <FailureNotice of={lookup} lead={release ? 'No release date.' : 'No version details.'} />
    </>
  );
}
