import type { JSX } from 'preact';
import { describeFailure } from '@/utils/domain/failure/failure';
import type { VersionKey } from '@/utils/domain/package/release';
import type { InstallTotals } from '@/utils/domain/tree/summary';
import { formatBytes, formatCount } from '@/utils/lib/format';
import type { Resolving } from '@/utils/protocol/tree';
import { type Answer, useAnswer } from '../hooks/use-answer';
import { Skeleton } from '../ui/figures';

const atLeast = (isPartial: boolean): string => (isPartial ? '≥\u00a0' : '');

export function InstallBytes({ of: { bytes, isSizePartial } }: { of: InstallTotals }): JSX.Element {
  if (bytes === null) return <span class="unknown">Unknown</span>;
  return (
    <data value={bytes} data-stat="install-size" title={isSizePartial ? 'Some sizes are unknown' : undefined}>
      {atLeast(isSizePartial) + formatBytes(bytes)}
    </data>
  );
}

export function DependencyCount({
  of: { dependencies, isCountPartial },
}: {
  of: InstallTotals;
}): JSX.Element {
  if (dependencies === 0 && isCountPartial) return <span class="unknown">Unknown</span>;
  return (
    <data value={dependencies} data-stat="all-dependencies">
      {atLeast(isCountPartial) + formatCount(dependencies)}
    </data>
  );
}

export function useInstallSize({ name, version }: VersionKey): Answer<Resolving<InstallTotals>> {
  return useAnswer('installSize', { name, version });
}

/** Such as "4.2 MB with 31 dependencies", or how far the count has come. */
export function InstallSize({
  of: { data, failure },
}: {
  of: Pick<Answer<Resolving<InstallTotals>>, 'data' | 'failure'>;
}): JSX.Element {
  const { tree, progress } = data ?? {};
  if (tree?.dependencies === 0 && tree.isCountPartial) return <InstallBytes of={tree} />;
  if (tree) {
    return (
      <>
        <InstallBytes of={tree} /> with <DependencyCount of={tree} />{' '}
        {tree.dependencies === 1 ? 'dependency' : 'dependencies'}
      </>
    );
  }
  if (failure) {
    return (
      <span class="unknown" title={describeFailure(failure)}>
        Not checked
      </span>
    );
  }
  if (!progress) return <Skeleton width={14} />;
  return (
    <span class="muted">
      Resolving {formatCount(progress.done)} of {formatCount(progress.total)}…
    </span>
  );
}
