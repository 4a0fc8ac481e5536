import type { JSX } from 'preact';
import type { LockfileName } from '@/utils/domain/lockfile/file-names';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { readFolderLockfile } from '@/utils/page/github/lockfile';
import { siteSource } from '@/utils/page/github/source';
import { useAnswer } from '../hooks/use-answer';
import { Skeleton } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { WithViewState } from '../ui/WithViewState';
import { LockfilePanel } from './LockfilePanel';

export interface LockfilePlace {
  context: FolderContext;
  /** With null, it is whichever lockfile the folder uses. */
  name: LockfileName | null;
}

/** Reads a lockfile on GitHub and checks it. Show it only where names may be sent. */
export function FolderLockfile({ context, name }: LockfilePlace): JSX.Element {
  const file = useAnswer(
    (at: LockfilePlace, signal) =>
      readFolderLockfile(at.context, at.name, siteSource(at.context.place, { signal })),
    { context, name },
  );
  if (file.data) {
    return (
      <>
        {!name && <h4 class="locked-title">{file.data.path}</h4>}
        <LockfilePanel of={file.data} startsOpen={!name} />
      </>
    );
  }
  if (file.failure) {
    return (
      <WithViewState state="error">
        <FailureNotice of={file} lead="The lockfile was not checked." />
      </WithViewState>
    );
  }
  return (
    <WithViewState state={file.done ? 'empty' : 'loading'}>
      <p class="manifest-summary muted">
        {file.done ? 'There is no lockfile here.' : <Skeleton width={40} />}
      </p>
    </WithViewState>
  );
}
