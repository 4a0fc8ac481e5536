import type { JSX } from 'preact';
import { mostMissing } from '@/utils/domain/downloads/figures';
import { describeFailure } from '@/utils/domain/failure/failure';
import { byDownloads, hasDownloadsLoaded, monthlyOf, weeklyOf } from '@/utils/domain/owner/row';
import { formatCount, plural } from '@/utils/lib/format';
import { sum } from '@/utils/lib/lists';
import { MissingDays } from '../downloads/DownloadStats';
import { useDebounced } from '../hooks/use-debounced';
import { useViewState } from '../hooks/use-view-state';
import { PackageRows } from '../package/PackageRows';
import { useRowFacts } from '../package/use-row-facts';
import { Expander } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { Count, Downloads, Skeleton, Stat, StatRow, Unknown } from '../ui/figures';
import { usePaging } from '../ui/paging';
import { FailureNotice, Progress } from '../ui/states';
import type { NamedPackage } from './use-repository';
import { useWorkspaceDownloads } from './use-workspace-downloads';

const FIRST_ROWS = 8;
/** The list waits this long for all counts, so that for most monorepos it does not reorder on screen. */
const WHOLE_WITHIN = 1500;

/** A monorepo's published packages by downloads. Without `isWhole` there are no totals, as they would be too low. */
export function Workspaces({
  packages,
  isWhole,
}: {
  packages: NamedPackage[];
  isWhole: boolean;
}): JSX.Element {
  const downloads = useWorkspaceDownloads(packages.map(({ local }) => local.name));
  const rows = packages
    .map(({ local, latest }) => ({
      name: local.name,
      version: latest.version,
      published: latest.published,
      description:
        latest.comparison === 'ahead' || latest.comparison === 'behind'
          ? `${local.version} here, ${latest.comparison}`
          : null,
      ...downloads.get(local.name),
    }))
    .sort(byDownloads);
  const { shown, isExpanded, showMore, showFewer } = usePaging(rows, FIRST_ROWS, Infinity);
  // The releases are in the cache by now, so this costs one request for the advisories.
  const facts = useRowFacts(packages.map(({ local }) => ({ name: local.name, version: null })));
  const isUnchecked = facts.done && (facts.some('failed') || facts.some('old'));
  const lacksAdvisories = [...facts.all.values()].some(
    ({ status, value }) => status === 'old' || !value?.findings,
  );
  const counted = rows.flatMap(({ figures }) => figures ?? []);
  const settled = rows.filter(hasDownloadsLoaded).length;
  const estimated = rows.filter(({ figures, estimate }) => !figures && estimate).length;
  const isPartial = settled < rows.length;
  const hasWaited = useDebounced(settled > 0, WHOLE_WITHIN);
  const isReady = !isPartial || hasWaited || Boolean(downloads.load.failure);
  useViewState(isReady ? 'ready' : 'loading');

  const known = {
    week: rows.flatMap((row) => weeklyOf(row) ?? []),
    month: rows.flatMap((row) => monthlyOf(row) ?? []),
  };

  const total = (span: 'week' | 'month'): JSX.Element => {
    const values = known[span];
    if (!isReady || (values.length === 0 && isPartial && !downloads.load.failure)) return <Skeleton />;
    if (values.length === 0) return <Unknown why="No downloads are known" />;
    const value = sum(values);
    // This 0 may be a window that npm did not count.
    if (value === 0 && !isPartial && estimated === 0)
      return <Downloads span={`${span}ly`} of={{ total: 0, missing: mostMissing(counted, span) }} />;
    return (
      <>
        {isPartial ? '≥' : estimated > 0 && '≈'}
        <Count stat={`${span}ly-downloads`} value={value} />
      </>
    );
  };

  return (
    <div class="stack repo-workspaces">
      {isWhole && (
        <StatRow totals={[sum(known.week), sum(known.month)]}>
          <Stat label="Packages">
            <Count stat="package-count" value={rows.length} />
          </Stat>
          <Stat label="Weekly total">{total('week')}</Stat>
          <Stat label="Monthly total">{total('month')}</Stat>
        </StatRow>
      )}
      {isWhole && isReady && (
        <MissingDays week={mostMissing(counted, 'week')} month={mostMissing(counted, 'month')} />
      )}
      {isWhole && isReady && estimated > 0 && (
        <Footnote>
          For {plural(estimated, 'package')} the totals use npm’s search index, which differs a little from
          the daily counts.
        </Footnote>
      )}
      {isReady && isPartial && (
        <Progress
          label={isWhole ? 'Partial totals: counted' : 'Counted:'}
          done={settled}
          total={rows.length}
        />
      )}
      {/* The list tells of a failure itself when one of its rows lacks a figure. */}
      {shown.every(hasDownloadsLoaded) && <FailureNotice of={downloads.load} />}
      {isReady && <PackageRows packages={shown} facts={facts} />}
      {facts.done && (isUnchecked || facts.failure) && (
        <Footnote>
          {isUnchecked
            ? `${lacksAdvisories ? 'Advisories' : 'Release history'} not checked.`
            : 'Some advisories could not be loaded.'}{' '}
          {facts.failure && describeFailure(facts.failure)}
        </Footnote>
      )}
      {isReady && rows.length > FIRST_ROWS && (
        <Expander isOpen={isExpanded} onToggle={isExpanded ? showFewer : showMore}>
          {isWhole
            ? `All ${formatCount(rows.length)} packages`
            : `${formatCount(rows.length)} packages so far`}
        </Expander>
      )}
    </div>
  );
}
