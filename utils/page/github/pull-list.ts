import { findHeadCommit } from '@/utils/domain/pull/changes-payload';
import {
  CHANGE_NOUNS,
  type ChangeSet,
  isCommit,
  noDependencyFiles,
  type PullFiles,
  touchesDependencies,
} from '@/utils/domain/pull/files';
import { gitHubPageAt } from '@/utils/domain/sites/github-pages';
import { ask } from '@/utils/protocol/ask';
import type { ListKey } from '@/utils/protocol/pull';
import { embeddedData, isKnownPublic, showsDependencyFile } from './anchors';
import { pullRoutes } from './pull-files';
import { lastCommitShown } from './pull-markup';
import { commitRoutes, compareRoutes } from './pull-ranges';
import { firstWholeList, type ListRoute } from './pull-routes';

/** Embedded data is stale after a soft navigation or a push, so only the first read uses it. */
let isFirstRead = true;

/**
 * The files and the two commits of a pull request, a commit or a comparison. `files` is empty unless a manifest
 * or a lockfile is among them. With `isAfresh` it does not use a list that was found before.
 */
export async function findChangedFiles(
  change: ChangeSet,
  signal: AbortSignal,
  isAfresh = false,
): Promise<PullFiles> {
  const loadedAt = performance.getEntriesByType('navigation')[0]?.name ?? location.href;
  const embedded =
    isFirstRead && URL.parse(loadedAt)?.pathname === location.pathname ? embeddedData(document) : [];
  isFirstRead = false;

  const { owner, repo } = change;
  const keyAt = (head: string): ListKey => ({
    owner,
    repo,
    head,
    number: change.kind === 'pull' ? change.number : null,
  });
  let recalled: PullFiles | null = null;
  const remembered: ListRoute = async () => {
    const head =
      change.kind === 'pull'
        ? (findHeadCommit(embedded, change.number) ?? lastCommitShown(change))
        : change.range;
    if (!isAfresh && isCommit(head)) recalled = await ask('recallFiles', keyAt(head), { signal });
    return recalled;
  };
  const routes =
    change.kind === 'pull'
      ? pullRoutes(change, embedded, remembered)
      : change.kind === 'commit'
        ? commitRoutes(change, embedded, remembered)
        : compareRoutes(change);

  // Who opens the files of a pull request has asked for its diff. Elsewhere most pages have nothing to review.
  const isSkim = gitHubPageAt(location)?.kind !== 'pull-files' && !showsDependencyFile();
  const found = await firstWholeList(routes, { signal, isSkim }, CHANGE_NOUNS[change.kind]);
  const list = found.files.some(touchesDependencies) ? found : noDependencyFiles(found.head);
  // The paths of a private repository are never stored. A comparison's refs may move at any time.
  const mayKeep = change.kind !== 'compare' && (list.files.length === 0 || isKnownPublic(change));
  if (mayKeep && list.isComplete && found !== recalled)
    void ask('rememberFiles', { key: keyAt(list.head), list }).catch(() => null);
  return list;
}
