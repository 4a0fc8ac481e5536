import { useEffect, useState } from 'preact/hooks';
import type { ChangeSet, PullFiles } from '@/utils/domain/pull/files';
import type { PullChanges } from '@/utils/domain/pull/model';
import { gitHubPageAt } from '@/utils/domain/sites/github-pages';
import { prepareFormats } from '@/utils/lib/format';
import { pullCommitsIn, showsDependencyFile } from '@/utils/page/github/anchors';
import { findChangedFiles } from '@/utils/page/github/pull-list';
import { lastCommitShown } from '@/utils/page/github/pull-markup';
import { watchPage } from '@/utils/page/navigation';
import type { Loader } from '../hooks/start-load';
import type { LoadState } from '../hooks/use-answer';
import { useAnswer } from '../hooks/use-answer';

export interface PullChangesState extends LoadState {
  /** Whether a manifest or a lockfile is known to have changed. */
  hasPlace: boolean;
  files: PullFiles | undefined;
  changes: PullChanges | undefined;
}

interface Loaded {
  files: PullFiles;
  changes?: PullChanges;
}

/** `pushed` names the commits that the page showed when they were not those of the list. */
const loadChanges: Loader<{ change: ChangeSet; pushed: string }, Loaded> = async (
  { change, pushed },
  signal,
  { report },
) => {
  const files = await findChangedFiles(change, signal, pushed !== '');
  if (files.files.length === 0) return { files };
  report({ files });
  setTimeout(prepareFormats);
  const { readPullChanges } = await import('@/utils/page/github/pull-changes');
  return { files, changes: await readPullChanges(change, files, signal) };
};

/** What a pull request, a commit or a comparison changes, from GitHub alone. */
export function usePullChanges(change: ChangeSet): PullChangesState {
  const [pushed, setPushed] = useState('');
  const [isPlaced, setPlaced] = useState(false);
  const { data, ...load } = useAnswer(
    loadChanges,
    { change, pushed },
    // A failure that nobody sees is not worth more of GitHub's 60 calls an hour.
    { onData: ({ files }) => setPlaced(files.files.length > 0), autoRetry: isPlaced },
  );

  // Without the list of files, a failure is shown only once the page itself shows a manifest or a lockfile.
  // That, or a move to the tab of the files, allows routes that were too costly before.
  const isUnplacedFailure = load.failure !== undefined && !isPlaced;
  useEffect(() => {
    if (!isUnplacedFailure) return;
    const tab = gitHubPageAt(location)?.kind;
    return watchPage(() => {
      const isShown = showsDependencyFile();
      if (isShown) setPlaced(true);
      if (tab !== 'pull-files' && (isShown || gitHubPageAt(location)?.kind === 'pull-files')) load.retry();
    });
  }, [isUnplacedFailure]);

  // The commits can change without a change of URL: after a push, or when the classic view renders late after
  // the user leaves the view of one commit.
  const files = data?.files;
  useEffect(() => {
    if (!files || change.kind !== 'pull') return;
    return watchPage(() => {
      const page = gitHubPageAt(location);
      const drawn = page?.kind === 'pull-files' && !page.isPartial ? pullCommitsIn(document, change) : null;
      const head = drawn?.head ?? lastCommitShown(change);
      const hasOtherBase = drawn && files.files.length > 0 && drawn.mergeBase !== files.mergeBase;
      if (head && (head !== files.head || hasOtherBase)) setPushed(`${drawn?.mergeBase} ${head}`);
    });
  }, [files]);

  return { ...load, hasPlace: isPlaced, files, changes: data?.changes };
}
