import type { VersionKey } from '@/utils/domain/package/release';
import type { TreeProgress } from '@/utils/domain/tree/model';
import type { InstallTotals, TreeChecks, TreeSummary } from '@/utils/domain/tree/summary';

/** Until the tree is resolved, an update has only the progress. A running sum would be a wrong number. */
export type Resolving<T> = { progress: TreeProgress; tree?: never } | { tree: T; progress?: never };

export type PackageTree = TreeSummary & TreeChecks;

export interface TreeQuestions {
  /** Costs the registry a request or more for each package of the tree. */
  installSize: { params: VersionKey; answer: Resolving<InstallTotals> };
  /** The same, and then the flags of each package, which come in later updates. */
  packageTree: { params: VersionKey; answer: Resolving<PackageTree> };
}
