import { type Fields, fieldsIn, isFields, textOf } from '../manifest/fields';
import { type ChangedFile, isCommit, MOST_LISTED_FILES, type PullFiles, statusOf } from './files';

// The data behind GitHub's React view of a pull request. It is undocumented, so any other shape gives null.

export interface ChangesPayload extends Omit<PullFiles, 'mergeBase'> {
  /** Null if the payload has no diff, as in a large pull request. Its `baseOid` is not the merge base. */
  mergeBase: string | null;
  /** Renamed files that may have been manifests or lockfiles. Only their diffs tell their old paths. */
  renamed: string[];
  /** The file with the smallest diff. Loading that diff is the cheapest way to learn the merge base. */
  smallest: string | undefined;
}

/** Only a name like these can have been a manifest or a lockfile before. */
export const mayHaveBeenDependencyFile = (path: string): boolean =>
  /(?:package|lock|shrinkwrap|deno)[^/]*$/.test(path);

export const listIn = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

const DEEPEST_ROUTE = 6;

/** Parses a reply. Of one that was read only up to its diffs, it gives what stands before them. */
export function parseStart(text: string): unknown {
  const end = text.indexOf(',"diffContents":');
  for (let depth = 0; depth <= (end < 0 ? 0 : DEEPEST_ROUTE); depth++) {
    try {
      return JSON.parse(depth === 0 ? text : `${text.slice(0, end)},"isStart":true${'}'.repeat(depth)}`);
    } catch {
      // More objects are open, or the reply is no JSON.
    }
  }
  return undefined;
}

/** The head of a pull request, from the data that its conversation embeds. */
export function findHeadCommit(embedded: readonly unknown[], number: number): string | null {
  const pulls = embedded.map((data) => findByShape(data, 'headSha'));
  return pulls.map((pull) => pull?.number === number && pull.headSha).find(isCommit) ?? null;
}

/** Null for the data of another pull request, or of only some of its commits. */
export function parseChangesPayload(data: unknown, pullPath: string): ChangesPayload | null {
  const route = findByShape(data, 'diffSummaries');
  const { viewing, fullDiff } = fieldsIn(route?.comparison);
  const head = fieldsIn(fullDiff).headOid;
  // The name comes after the diffs. A reply that ends before them was asked for by that name.
  const isOwn =
    route?.isStart === true ||
    textOf(fieldsIn(route?.pullRequest).pathName)?.toLowerCase() === pullPath.toLowerCase();
  if (!route || !isOwn || viewing !== 'FULL' || !isCommit(head)) return null;

  const summaries = listIn(route.diffSummaries).flatMap(({ path, changeType, linesChanged }) =>
    typeof path === 'string' ? { path, changeType, size: Number(linesChanged) || 0 } : [],
  );
  return withDiffs(
    {
      head,
      mergeBase: null,
      files: summaries.map(({ path, changeType }) => ({ path, oldPath: path, status: statusOf(changeType) })),
      isComplete:
        fieldsIn(route.pageLimits).filesLimitExceeded !== true && summaries.length < MOST_LISTED_FILES,
      smallest: summaries.toSorted((a, b) => a.size - b.size)[0]?.path,
      renamed: summaries
        .filter(({ path, changeType }) => changeType === 'RENAMED' && mayHaveBeenDependencyFile(path))
        .map(({ path }) => path),
    },
    route.diffContents,
  );
}

/** Adds what a list of loaded diffs tells. */
export function withDiffs(payload: ChangesPayload, diffs: unknown): ChangesPayload {
  const loaded = listIn(diffs);
  const oldPaths = new Map(loaded.map((diff) => [diff.path, textOf(fieldsIn(diff.oldTreeEntry).path)]));
  const withOldPath = (file: ChangedFile): ChangedFile =>
    file.status === 'changed' ? { ...file, oldPath: oldPaths.get(file.path) ?? file.oldPath } : file;
  return {
    ...payload,
    mergeBase: payload.mergeBase ?? loaded.map((diff) => diff.oldCommitOid).find(isCommit) ?? null,
    files: payload.files.map(withOldPath),
    renamed: payload.renamed.filter((path) => !oldPaths.has(path)),
  };
}

/** GitHub often renames the keys around an object, so it is found by a field that it has. */
export function findByShape(data: unknown, field: string): Fields | undefined {
  const pending = [data];
  for (const value of pending) {
    if (!isFields(value)) continue;
    if (value[field]) return value;
    pending.push(...Object.values(value));
  }
  return undefined;
}
