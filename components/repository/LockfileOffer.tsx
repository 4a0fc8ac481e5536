import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { Skeleton } from '../ui/figures';
import { Lazy } from '../ui/Lazy';
import { useRecipients } from './ConsentGate';

/** The check of a folder's lockfile. Neither its code nor the file loads before the click. */
export function LockfileOffer({ context }: { context: FolderContext }): JSX.Element {
  const [isWanted, setWanted] = useState(false);
  const recipients = useRecipients();
  if (isWanted) {
    return (
      <Lazy
        load={() => import('../lockfile/RepositoryCheck')}
        lead="The lockfile cannot be checked."
        fallback={<Skeleton width={24} />}
      >
        {({ RepositoryCheck }) => <RepositoryCheck context={context} />}
      </Lazy>
    );
  }
  return (
    <div class="repo-offer">
      <button type="button" class="button" onClick={() => setWanted(true)}>
        Check the lockfile
      </button>
      {!context.isPublic && <p class="remark">That sends the names and versions in it to {recipients}.</p>}
    </div>
  );
}
