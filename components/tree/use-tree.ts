import { useRef } from 'preact/hooks';
import { isWarning } from '@/utils/domain/flags/table';
import type { VersionKey } from '@/utils/domain/package/release';
import { idOf, type TreeProgress } from '@/utils/domain/tree/model';
import type { PackageTree, Resolving } from '@/utils/protocol/tree';
import { type Answer, useAnswer } from '../hooks/use-answer';

export interface TreeAnswer extends Answer<PackageTree> {
  progress: TreeProgress | undefined;
}

/** The tree of a version. While a retry resolves it anew, the last one stays. */
export function useTree(key: VersionKey | undefined): TreeAnswer {
  const answer = useAnswer('packageTree', key);
  const id = key && idOf(key);
  const last = useRef<{ id: string | undefined; tree: PackageTree }>(undefined);
  if (answer.data?.tree) last.current = { id, tree: answer.data.tree };
  const data = last.current?.id === id ? last.current?.tree : undefined;
  return { ...answer, data, progress: answer.data?.progress };
}

/** The part of the answer that `InstallSize` shows. */
export function sizeIn({
  data: tree,
  progress,
  failure,
}: TreeAnswer): Pick<Answer<Resolving<PackageTree>>, 'data' | 'failure'> {
  return { data: tree ? { tree } : progress && { progress }, failure };
}

/** Whether a lack of advisories means that OSV knows none: it has answered just now, and for every package. */
export function isFullyChecked({ data, isOld }: TreeAnswer): boolean {
  return Boolean(data?.advisories) && !data?.isCountPartial && !isOld;
}

/** How many packages of the tree need a look, and whether every check has run, so that there can be no more. */
export function countWarnings(answer: TreeAnswer): { count: number; isWhole: boolean } {
  const { flagged = [], uncheckedHistories } = answer.data ?? {};
  return {
    count: flagged.filter(({ flags }) => flags.some(isWarning)).length,
    isWhole: isFullyChecked(answer) && uncheckedHistories === 0,
  };
}
