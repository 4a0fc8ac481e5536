import { fieldsIn, textOf } from '../manifest/fields';
import { findByShape, listIn, mayHaveBeenDependencyFile } from './changes-payload';
import { type ChangedFile, isCommit, type PullFiles, statusOf } from './files';

// The data behind GitHub's page of a commit. It is undocumented, so any other shape gives null.

export interface CommitPayload {
  /** Against the first parent, as the page shows it. It lacks the renamed files whose old paths matter. */
  list: PullFiles;
  /** How many files the page says there are. */
  count: number | null;
  /** The query that asks for the next diffs, if GitHub has held some back. */
  next: Record<string, string> | null;
}

/** Null for the data of another commit. A `sha` may be cut short, and null accepts any commit. */
export function parseCommitPayload(data: unknown, sha: string | null): CommitPayload | null {
  const route = findByShape(data, 'diffEntryData');
  const { oid: head, sha1, parents } = fieldsIn(route?.commit);
  if (!route || !isCommit(head) || !head.startsWith(sha?.toLowerCase() ?? '')) return null;
  // A first commit adds each of its files, so nothing is ever read from before it.
  const mergeBase = Array.isArray(parents) && parents.length === 0 ? head : sha1;
  if (!isCommit(mergeBase)) return null;

  const { filesChanged } = fieldsIn(route.headerInfo);
  return withCommitDiffs(
    {
      list: { mergeBase, head, files: [], isComplete: false },
      count: typeof filesChanged === 'number' ? filesChanged : null,
      next: null,
    },
    { ...route, extraDiffEntries: route.diffEntryData, loadMore: route.moreDiffsToLoad },
  );
}

/** Adds a batch of diffs. A file whose diff is held back is listed too, but without its old path. */
export function withCommitDiffs({ list, count }: CommitPayload, batch: unknown): CommitPayload {
  const { extraDiffEntries, loadMore, asyncDiffLoadInfo } = fieldsIn(batch);
  const more = listIn(extraDiffEntries).flatMap(({ path, status, oldTreeEntry }): ChangedFile | [] => {
    if (typeof path !== 'string') return [];
    const oldPath = status === 'RENAMED' ? textOf(fieldsIn(oldTreeEntry).path) : path;
    if (!oldPath && mayHaveBeenDependencyFile(path)) return [];
    return { path, oldPath: oldPath ?? path, status: statusOf(status) };
  });
  const files = [...new Map([...list.files, ...more].map((file) => [file.path, file])).values()];
  const { startIndex, byteCount, lineShownCount } = fieldsIn(asyncDiffLoadInfo);
  const cursor = { start_entry: `${startIndex}`, bytes: `${byteCount}`, lines: `${lineShownCount}` };
  return {
    list: { ...list, files, isComplete: count === null ? loadMore === false : files.length >= count },
    count,
    next: loadMore === true ? { commit: list.head, sha1: list.mergeBase, sha2: list.head, ...cursor } : null,
  };
}
