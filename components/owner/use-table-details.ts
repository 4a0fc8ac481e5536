import { useMemo, useState } from 'preact/hooks';
import { isRecent } from '@/utils/domain/flags/flags';
import type { LoadState } from '../hooks/use-answer';
import { useAnswer } from '../hooks/use-answer';
import { useLatch } from './use-latch';
import type { OwnerData } from './use-owner';
import { useOwnerRows } from './use-owner-rows';

export interface TableDetails {
  /** Versions, dates and dependents, from search. */
  listings: LoadState;
  /** Flags, from the registry and OSV. */
  facts: LoadState;
  /** Reads the flags of every package. Undefined once that has begun. */
  checkAllFlags: (() => void) | undefined;
}

/** The registry is asked about this many packages without a click. */
const INSPECTED_UNASKED = 100;

/** Loads what the table shows besides downloads, once the totals are out of the way. */
export function useTableDetails(name: string, { store, rows, mayAskMore, seen }: OwnerData): TableDetails {
  const listings = useAnswer('ownerListings', mayAskMore ? { name } : undefined, {
    onData: (found) => store.fill(found),
  });

  const [wantsAll, setWantsAll] = useState(false);
  const isListed = useLatch(listings.done);
  const queue = useMemo(() => {
    const names = (list: typeof rows): string[] => list.map((row) => row.name);
    if (wantsAll || (isListed && rows.length <= INSPECTED_UNASKED)) return names(rows);
    // Packages that search leaves out are mostly deprecated, and would otherwise lack even a version.
    const unlisted = rows.filter((row) => !row.listing);
    // A hijacked release must not wait until someone scrolls to it.
    const recent = rows.filter(({ listing }) => isRecent(listing?.published ?? null, Date.now()));
    return isListed ? [recent, unlisted].flatMap((list) => names(list.slice(0, INSPECTED_UNASKED))) : [];
  }, [wantsAll, isListed]);
  return {
    listings,
    facts: useOwnerRows(store, 'ownerFacts', mayAskMore ? seen : [], queue),
    checkAllFlags: wantsAll ? undefined : () => setWantsAll(true),
  };
}
