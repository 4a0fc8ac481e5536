import type { JSX } from 'preact';
import type { Release } from '@/utils/domain/package/release';
import { describeOrigin } from '../health/health-text';
import { useAnswer } from '../hooks/use-answer';
import { WebLink } from '../ui/links';
import { FailureNotice } from '../ui/states';

const SHORT_SHA = 7;

/** How a version was published, with the commit and the build that its provenance names. */
export function Provenance({ release }: { release: Release }): JSX.Element {
  const { name, version, provenance } = release;
  const origin = useAnswer('buildOrigin', provenance ? { name, version } : undefined);
  const { repository, commit, runUrl } = origin.data ?? {};
  return (
    <>
      {describeOrigin(release)}
      {repository && (
        <p class="muted">
          {repository}
          {commit && ' · '}
          {commit && <WebLink href={commit.url}>commit {commit.sha.slice(0, SHORT_SHA)}</WebLink>}
          {runUrl && ' · '}
          {runUrl && (
            <WebLink href={runUrl} label={`The build of ${version}`}>
              build
            </WebLink>
          )}
        </p>
      )}
      {origin.data === null && <p class="muted">The registry names no commit for it.</p>}
      {origin.data === undefined && <FailureNotice of={origin} lead="Its commit is not known." />}
    </>
  );
}
