import satisfies from 'semver/functions/satisfies';
import { dependencyRowOf } from '../package/dependencies';
import type { Dependency, VersionKey } from '../package/release';
import { compareVersions } from '../versions/versions';
import { type GraphNode, idOf, type TreeNode, type Unresolved } from './model';

/** One package's demand for another from npm. */
export interface Need {
  from: TreeNode;
  dependency: Dependency;
  /** The real package, behind any alias. */
  name: string;
  range: string;
  kind: 'peer' | 'regular' | 'optional';
}

/** What npm would fetch for a package, and what it would get in a way that cannot be followed. */
export function needsOf(from: TreeNode): { needs: Need[]; unresolved: Unresolved[] } {
  const { peerDependencies, dependencies, optionalDependencies, optionalPeers, bundled } = from.release;
  const peers = peerDependencies.filter(({ name }) => !optionalPeers.includes(name));
  // As in npm, a name that stands in two lists counts for the later one.
  const listed = new Map([
    ...peers.map((entry) => [entry.name, [entry, 'peer']] as const),
    ...dependencies.map((entry) => [entry.name, [entry, 'regular']] as const),
    ...optionalDependencies.map((entry) => [entry.name, [entry, 'optional']] as const),
  ] as [string, readonly [Dependency, Need['kind']]][]);

  const needs: Need[] = [];
  const unresolved: Unresolved[] = [];
  for (const [dependency, kind] of listed.values()) {
    const { target } = dependencyRowOf(dependency);
    if (bundled.includes(dependency.name)) unresolved.push({ ...dependency, why: 'bundled' });
    else if (target?.range) needs.push({ from, dependency, name: target.name, range: target.range, kind });
    else unresolved.push({ ...dependency, why: target ? 'no-match' : 'not-on-npm' });
  }
  return { needs, unresolved };
}

export function meets({ name, version }: VersionKey, need: Need): boolean {
  return name === need.name && (need.range === '*' || satisfies(version, need.range, { loose: true }));
}

/**
 * The version that deps.dev chose for a need, if any. Its graph cannot serve as the tree: it follows npm 6, so
 * it has no peers, and it keeps the optional packages of every platform.
 * https://github.com/google/deps.dev/blob/5c7cbf41bd/util/resolve/npm/resolve.go
 */
export function choicesOf(graph: readonly GraphNode[]): (need: Need) => string | undefined {
  const children = new Map<string, GraphNode[]>();
  for (const node of graph) {
    const own = node.children.flatMap((index) => graph[index] ?? []);
    children.set(idOf(node), [...(children.get(idOf(node)) ?? []), ...own]);
  }
  return (need) =>
    children
      .get(idOf(need.from.release))
      ?.flatMap((child) => (meets(child, need) ? child.version : []))
      .sort(compareVersions)
      .at(-1);
}
