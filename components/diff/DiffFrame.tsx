import './diff.css';
import type { ComponentChildren, JSX } from 'preact';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { FlagChips } from '../flags/flags';
import { useViewState } from '../hooks/use-view-state';
import { PackageAbsent } from '../package/PackageAbsent';
import { useRecentLookup } from '../query/use-recent-lookup';
import { Skeleton } from '../ui/figures';
import { Icon } from '../ui/Icon';
import { ViewLink } from '../ui/links';
import { ErrorState, FailureNotice } from '../ui/states';
import { type DiffProps, type Ends, type Pair, useEnds } from './use-ends';

interface Props extends DiffProps {
  /** Goes under the name. It stays while the ends change, and so keeps the focus. */
  controls(name: string, ends: Ends): ComponentChildren;
  children(pair: Pair, ends: Ends): ComponentChildren;
}

/** What the popup and the app share of this view: its states, and the package's name on top. */
export function DiffFrame({ controls, children, ...props }: Props): JSX.Element {
  const ends = useEnds(props);
  const { from, to, lookup } = ends;
  const pair = from.release && to.release && { before: from.release, after: to.release };
  const missing = [from, to].find((end) => end.absence);
  const absence = missing?.absence;
  const name = (to.release ?? from.release)?.name ?? props.name;
  const state = absence ? 'empty' : pair ? 'ready' : lookup.failure ? 'error' : 'loading';
  useViewState(state);
  useRecentLookup(pair ? diffQuery(name, from.spec, to.spec) : null);

  if (absence && absence.status !== 'no-version')
    return <PackageAbsent name={name} version={null} absence={absence} recheck={lookup.retry} />;
  if (state === 'error') return <ErrorState of={lookup} />;
  return (
    <article class="stack diff" data-package={name}>
      <header class="title">
        <div class="title-line">
          <h1>
            <ViewLink to={{ q: packageQuery(name, to.release?.version) }}>{name}</ViewLink>
          </h1>
          <FlagChips flags={to.flags} />
        </div>
        {controls(name, ends)}
      </header>
      {missing && (
        <div class="notice note" role="status">
          <Icon name="info" />
          <span>
            <strong>No such version.</strong> {name} has none that matches “{missing.spec}”. npm may have
            removed it.
          </span>
          <button type="button" class="button" onClick={lookup.retry} data-nav>
            Check again
          </button>
        </div>
      )}
      {state === 'loading' && <Skeleton width={48} />}
      {pair && <FailureNotice of={lookup} />}
      {pair && children(pair, ends)}
    </article>
  );
}
