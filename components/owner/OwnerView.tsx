import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hasDownloadsLoaded } from '@/utils/domain/owner/row';
import { PackageRows, RowsSkeleton } from '../package/PackageRows';
import { Expander } from '../ui/controls';
import { MoreOnScroll, usePaging } from '../ui/paging';
import { NeedsAttention } from './NeedsAttention';
import { OwnerFrame, useIsMe } from './OwnerFrame';
import { useOwner } from './use-owner';

const ROWS_AT_A_TIME = 50;
const CONCERNS_SHOWN = 3;

/** The popup's summary. It examines packages by itself only for the user's own name. */
export function OwnerView({ name }: { name: string }): JSX.Element {
  const owner = useOwner(name);
  const { rows, state } = owner;
  const paging = usePaging(rows, ROWS_AT_A_TIME, ROWS_AT_A_TIME);
  const [showsConcerns, setShowsConcerns] = useState<boolean>();
  const isMe = useIsMe(name);
  const isOpen = showsConcerns ?? isMe;
  const leading = paging.shown;
  // `PackageRows` fetches the figures that a row lacks, which must wait until the totals have loaded.
  const listed = owner.mayAskMore
    ? leading
    : leading.filter(hasDownloadsLoaded).map((row) => ({ ...row, figures: row.figures ?? null }));

  return (
    <OwnerFrame name={name} owner={owner}>
      {state === 'ready' ? (
        <>
          <Expander isOpen={isOpen} onToggle={setShowsConcerns}>
            Needs attention
          </Expander>
          {isOpen && <NeedsAttention owner={owner} atFirst={CONCERNS_SHOWN} />}
          {listed.length > 0 ? (
            <PackageRows packages={listed} mayCheck={owner.mayAskMore} />
          ) : (
            <RowsSkeleton />
          )}
          {listed.length === leading.length && paging.hidden.length > 0 && (
            <MoreOnScroll key={leading.length} onMore={paging.showMore}>
              More packages
            </MoreOnScroll>
          )}
        </>
      ) : (
        <RowsSkeleton />
      )}
    </OwnerFrame>
  );
}
