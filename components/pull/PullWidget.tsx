import type { JSX } from 'preact';
import { CHANGE_NOUNS, type ChangeSet } from '@/utils/domain/pull/files';
import type { LoadState } from '../hooks/use-answer';
import { useShown } from '../hooks/use-shown';
import { useViewState } from '../hooks/use-view-state';
import { Skeleton } from '../ui/figures';
import { Lazy } from '../ui/Lazy';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { usePullChanges } from './use-pull-changes';

/** Most pages change no dependency, so the review's own code loads only once one is known to. */
export function PullWidget({ change }: { change: ChangeSet }): JSX.Element | null {
  const reading = usePullChanges(change);
  const { files, changes, hasPlace } = reading;
  useShown(hasPlace);
  if (!hasPlace) return null;
  const pending = <Pending of={reading} />;
  return (
    <section class="panel pull" aria-label={`Dependencies that this ${CHANGE_NOUNS[change.kind]} changes`}>
      <h2 class="unseen">Packglance</h2>
      <Lazy load={() => import('./PullSummary')} lead="The changes cannot be shown." fallback={pending}>
        {({ PullSummary }) =>
          files && changes ? <PullSummary change={change} files={files} changes={changes} /> : pending
        }
      </Lazy>
    </section>
  );
}

function Pending({ of }: { of: LoadState }): JSX.Element {
  useViewState(of.failure ? 'error' : 'loading');
  return (
    <>
      <WidgetHeader title="Dependencies">{!of.failure && <Skeleton width={36} />}</WidgetHeader>
      <FailureNotice of={of} lead="The changes could not be read." />
    </>
  );
}
