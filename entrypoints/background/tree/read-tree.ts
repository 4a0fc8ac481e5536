import { FailureError } from '@/utils/domain/failure/failure';
import type { Release, VersionKey } from '@/utils/domain/package/release';
import type { GraphNode, Tree, TreeProgress } from '@/utils/domain/tree/model';
import { resolveTree } from '@/utils/domain/tree/resolve';
import { dependencyGraph } from '@/utils/sources/deps-dev';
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
    read: (wanted, spec) => reader.attempt(readRelease(reader, wanted, spec)),
    now: Date.now(),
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
