import type { JSX } from 'preact';
import { ownerQuery } from '@/utils/domain/query/build';
import { useViewState } from '../hooks/use-view-state';
import { ListedRows } from '../package/ListedRows';
import { useListedPackages } from '../package/use-listed-packages';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { StarButton } from '../watchlist/StarButton';
import { NeedsAttention } from './NeedsAttention';
import { OwnerStats } from './OwnerStats';
import { useLatch } from './use-latch';
import { useOwner } from './use-owner';

const CONCERNS_SHOWN = 3;

export function OwnerWidget({ name: typed }: { name: string }): JSX.Element {
  const owner = useOwner(typed);
  const { answer, state } = owner;
  const name = answer.data?.name ?? typed;
  // The rows wait for the totals, whose bulk requests bring most of their figures too.
  const listed = useListedPackages(useLatch(owner.mayAskMore || state === 'error' || state === 'empty'));
  useViewState(state);

  return (
    <section class="stack list-summary" aria-label="Packglance">
      <WidgetHeader title="Downloads, all packages">
        <ViewLink to={{ q: ownerQuery(name) }}>Open in Packglance</ViewLink>
        {state === 'ready' && <StarButton kind="owner" name={name} />}
      </WidgetHeader>
      {state === 'error' && <FailureNotice of={answer} lead="No totals." />}
      {state === 'empty' && (
        <Footnote>The registry lists no public packages for {ownerQuery(name)}.</Footnote>
      )}
      {(state === 'loading' || state === 'ready') && (
        <div class="owner-columns">
          <OwnerStats of={owner} />
          <div class="owner-attention">
            <h4>Needs attention</h4>
            {state === 'ready' ? (
              <NeedsAttention owner={owner} atFirst={CONCERNS_SHOWN} foldsSignals />
            ) : (
              <Skeleton width={36} />
            )}
          </div>
        </div>
      )}
      <ListedRows listed={listed} />
    </section>
  );
}
