import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ownerQuery } from '@/utils/domain/query-text';
import { useOwner } from '../../hooks/use-owner';
import { useRemember } from '../../hooks/use-remember';
import { useViewState } from '../../hooks/use-view-state';
import { ViewLink } from '../../ui/links';
import { OwnerStats } from '../../ui/OwnerStats';
import { MoreOnScroll, PackageRows, RowsSkeleton } from '../../ui/PackageRows';
import { Failed, Verdict } from '../../ui/states';

const ROWS_AT_A_TIME = 50;

export function OwnerView({ name }: { name: string }): JSX.Element {
  const owner = useOwner(name);
  const { answer, rows, state } = owner;
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const title = ownerQuery(answer.data?.name ?? name);
  useViewState(state);
  useRemember(state === 'ready' ? title : null);

  if (state === 'error') return <Failed of={answer} />;
  if (state === 'empty') {
    return (
      <Verdict title={answer.data ? 'No packages' : 'No such user or organisation'}>
        <p>{answer.data ? `${title} has no public packages.` : `npm knows nobody named “${name}”.`}</p>
        <ViewLink to={{ q: name }}>Search for “{name}” instead</ViewLink>
      </Verdict>
    );
  }
  return (
    <div class="stack">
      <header class="title">
        <div class="title-line">
          <h1>{title}</h1>
        </div>
      </header>
      <OwnerStats of={owner} />
      {state === 'ready' ? <PackageRows packages={rows.slice(0, shown)} /> : <RowsSkeleton />}
      {state === 'ready' && shown < rows.length && (
        <MoreOnScroll key={shown} onMore={() => setShown(shown + ROWS_AT_A_TIME)}>
          More packages
        </MoreOnScroll>
      )}
    </div>
  );
}
