import { FailureError } from '@/utils/domain/failure/failure';
import type { Release, VersionKey } from '@/utils/domain/package/release';
import type { GraphNode, Tree, TreeProgress } from '@/utils/domain/tree/model';
import { resolveTree } from '@/utils/domain/tree/resolve';
import { isRange, resolveSpec } from '@/utils/domain/versions/versions';
import { dependencyGraph } from '@/utils/sources/deps-dev';
import { versionList } from '@/utils/sources/registry';
import { readRelease, requirePublished } from '../package/release';
import type { Reader } from '../reader';

/** What installing that version adds. If the registry fails on the way, the tree says what it lacks. */
export async function readTree(
  reader: Reader,
  { name, version }: VersionKey,
  onProgress: (progress: TreeProgress) => void,
): Promise<Tree> {
  const root = await requirePublished(readRelease(reader, name, version));
  return resolveTree(root, {
    graph: await readGraph(reader, root),
    read: (wanted, spec) => reader.attempt(readPicked(reader, wanted, spec)),
    onProgress,
  });
}

/** Nothing is lost without the graph, so a failure of deps.dev is not reported. */
async function readGraph(reader: Reader, root: Release): Promise<GraphNode[] | null> {
  if (root.dependencies.length + root.optionalDependencies.length === 0) return null;
  return reader.read(dependencyGraph, { name: root.name, version: root.version }).catch((error: unknown) => {
    if (error instanceof FailureError) return null;
    throw error;
  });
}

/**
 * npm passes over a deprecated version if the range allows another.
 * https://github.com/npm/npm-pick-manifest#algorithm
 */
async function readPicked(reader: Reader, name: string, spec: string): Promise<Release | null> {
  const first = await readRelease(reader, name, spec);
  if (!first?.deprecated || !isRange(spec)) return first;
  const list = await reader.read(versionList, name);
  const deprecated = new Set(list?.deprecated);
  const other = resolveSpec(spec, list?.versions.filter((version) => !deprecated.has(version)) ?? [], []);
  return (other ? await readRelease(reader, name, other) : null) ?? first;
}
