import type { FileChange } from './compare-files';

export const FILE_GROUPS = ['all', 'marked', 'added', 'changed', 'removed'] as const;
export type FileGroup = (typeof FILE_GROUPS)[number];

/** Up to this many files, a change is read from top to bottom. A longer list is first looked over. */
const FEW_FILES = 10;
const MOST_MARKED_OPEN = 3;

export function isInGroup({ change, marks }: FileChange, group: FileGroup): boolean {
  return group === 'all' || (group === 'marked' ? marks.length > 0 : change === group);
}

/** The files of the group whose paths hold every word of the filter, in any letter case. */
export function filesMatching(
  changes: readonly FileChange[],
  group: FileGroup,
  filter: string,
): FileChange[] {
  const words = filter.toLowerCase().split(' ').filter(Boolean);
  return changes.filter(
    (file) => isInGroup(file, group) && words.every((word) => file.path.toLowerCase().includes(word)),
  );
}

/** The paths that start unfolded. Source maps, minified files, binaries and removed files never do. */
export function pathsToUnfold(changes: readonly FileChange[]): string[] {
  const readable = changes.filter(
    ({ generated, change, marks }) =>
      !generated && change !== 'removed' && !marks.some(({ kind }) => kind === 'binary'),
  );
  const chosen =
    readable.length <= FEW_FILES
      ? readable
      : readable.filter(({ marks }) => marks.length > 0).slice(0, MOST_MARKED_OPEN);
  return chosen.map(({ path }) => path);
}
