import type { ComponentChildren, JSX } from 'preact';
import { packageQuery } from '@/utils/domain/query/build';
import { useViewState } from '../hooks/use-view-state';
import { useRecentLookup } from '../query/use-recent-lookup';
import { Published, Skeleton, Version } from '../ui/figures';
import { ErrorState } from '../ui/states';
import { StarButton } from '../watchlist/StarButton';
import { PackageAbsent } from './PackageAbsent';
import { type PackageData, usePackage } from './use-package';

export interface PackageProps {
  name: string;
  version: string | null;
}

interface FrameProps extends PackageProps {
  children(data: PackageData): ComponentChildren;
}

/** What every view of one package has: its states, and its name, version, date and description on top. */
export function PackageFrame({ name, version, children }: FrameProps): JSX.Element {
  const data = usePackage(name, version);
  const { release, absence, lookup, state } = data;
  useViewState(state);
  useRecentLookup(release ? packageQuery(release.name, version) : null);

  if (absence) return <PackageAbsent name={name} version={version} absence={absence} recheck={data.retry} />;
  if (state === 'error') return <ErrorState of={{ ...lookup, retry: data.retry }} />;
  const isLoading = !release && !lookup.failure;
  return (
    <article class="stack package" data-package={data.name}>
      <header class="title">
        <div class="title-line">
          <h1>{data.name}</h1>
          {release && <StarButton kind="package" name={release.name} />}
        </div>
        <p class="muted">
          {isLoading && <Skeleton width={30} />}
          {release && (
            <strong>
              <Version version={release.version} />
            </strong>
          )}
          {release?.published && (
            <>
              {' · published '}
              <Published time={release.published} />
            </>
          )}
          {release && !release.published && lookup.done && ' · date unknown'}
        </p>
        {(isLoading || release?.description) && (
          <p class="description">{release ? release.description : <Skeleton width={42} />}</p>
        )}
      </header>
      {children(data)}
    </article>
  );
}
