import type { Dependency, Release, VersionKey } from '../package/release';

export const MOST_PACKAGES = 3000;

export const idOf = ({ name, version }: VersionKey): string => `${name}@${version}`;

/** A dependency that is left out of the sums. */
export interface Unresolved extends Dependency {
  why: 'not-on-npm' | 'no-match' | 'failed' | 'bundled';
}

export interface TreeNode {
  release: Release;
  edges: { to: TreeNode; isOptional: boolean }[];
  unresolved: Unresolved[];
}

/** What an install puts on disk. */
export interface Tree {
  /** Each distinct version once, the root first, with the one before it on a shortest path from the root. */
  nodes: Map<TreeNode, TreeNode | undefined>;
  /** It has more than `MOST_PACKAGES`. */
  isCut: boolean;
  /** Who chose the versions. The registry fills in whatever deps.dev's graph lacks. */
  source: 'depsDev' | 'registry';
}

/** A node of deps.dev's graph. Its children are indexes of other nodes. */
export interface GraphNode extends VersionKey {
  children: number[];
}

export interface TreeProgress {
  done: number;
  /** As far as is known. It grows as the tree unfolds. */
  total: number;
}
