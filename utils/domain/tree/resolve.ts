import { shortestPaths } from '@/utils/lib/graph';
import { forEachConcurrently } from '@/utils/lib/pool';
import type { Result } from '../failure/failure';
import { isRecent } from '../flags/flags';
import type { Release } from '../package/release';
import { compareVersions, isExactVersion } from '../versions/versions';
import { type GraphNode, idOf, MOST_PACKAGES, type Tree, type TreeNode, type TreeProgress } from './model';
import { choicesOf, meets, type Need, needsOf } from './needs';
import { fitsPlatform } from './platform';

const READS_AT_ONCE = 16;
const NEEDS_IN_BATCH = 400;
/** Names that do not exist, or are for another platform, cost a request and add no package. */
const MOST_READS = 3 * MOST_PACKAGES;

type Read = Result<Release | null>;

export interface TreeSources {
  /** The release that npm picks for a version, a range or a tag. */
  read(name: string, spec: string): Promise<Read>;
  graph: readonly GraphNode[] | null;
  now: number;
  onProgress(progress: TreeProgress): void;
}

/** Resolves what `npm install` would add to an empty project, breadth first. */
export function resolveTree(root: Release, sources: TreeSources): Promise<Tree> {
  return new Resolver(sources).resolve(root);
}

class Resolver {
  readonly #sources: TreeSources;
  readonly #graphChoiceFor: (need: Need) => string | undefined;
  readonly #nodes = new Map<string, TreeNode>();
  /** By folder name. The first takes the top of `node_modules`, where every package sees it. */
  readonly #placed = new Map<string, TreeNode[]>();
  readonly #reads = new Map<string, Read>();
  /** By the graph's choice and the range, the version that has taken its place since, or null for none. */
  readonly #successors = new Map<string, string | null>();
  readonly #queue: Need[] = [];
  #isCut = false;

  constructor(sources: TreeSources) {
    this.#sources = sources;
    this.#graphChoiceFor = choicesOf(sources.graph ?? []);
  }

  async resolve(release: Release): Promise<Tree> {
    const root = this.#place(release, release.name);
    let isAnswered = true;
    while (this.#queue.length > 0 && !this.#isCut) {
      const batch = this.#queue.splice(0, NEEDS_IN_BATCH);
      if (isAnswered) await this.#findSuccessors(batch);
      if (isAnswered) isAnswered = await this.#readAll(batch);
      for (const need of batch) this.#settle(need, batch);
      this.#isCut ||= this.#reads.size > MOST_READS && this.#queue.length > 0;
    }
    const dropped = unfitAmong([...this.#nodes.values()]);
    const nodes = shortestPaths([root], ({ edges }) =>
      edges.flatMap(({ to, isOptional }) => (isOptional && dropped.has(to) ? [] : to)),
    );
    return { nodes, isCut: this.#isCut, source: this.#sources.graph ? 'depsDev' : 'registry' };
  }

  #choiceFor(need: Need): string | undefined {
    const choice = this.#graphChoiceFor(need);
    return choice && (this.#successors.get(`${need.name} ${choice} ${need.range}`) ?? choice);
  }

  /**
   * deps.dev's graph can be days behind, and a hijacked release matters most in its first hours. So a recent
   * release that npm would pick for the range replaces the graph's choice, on whichever line it is.
   */
  async #findSuccessors(batch: readonly Need[]): Promise<void> {
    const { read, now, onProgress } = this.#sources;
    const due = batch.flatMap((need) => {
      const choice = this.#graphChoiceFor(need);
      const key = `${need.name} ${choice} ${need.range}`;
      if (!choice || isExactVersion(need.range) || this.#successors.has(key) || this.#reusable(need))
        return [];
      this.#successors.set(key, null);
      return { need, choice, key };
    });
    const total = this.#reads.size + this.#unread([...batch, ...this.#queue]).size;
    await forEachConcurrently(due, READS_AT_ONCE, async ({ need, choice, key }) => {
      const found = await read(need.name, need.range);
      const picked = found.ok ? found.value : null;
      if (picked && compareVersions(picked.version, choice) > 0 && isRecent(picked.published, now))
        this.#successors.set(key, picked.version);
      if (!found.ok || (picked && this.#choiceFor(need) === picked.version))
        this.#reads.set(this.#keyOf(need), found);
      onProgress({ done: this.#reads.size, total });
      return found.ok ? 'next' : 'stop';
    });
  }

  #keyOf(need: Need): string {
    return `${need.name} ${this.#choiceFor(need) ?? need.range}`;
  }

  /** A package that is there already serves. Only a peer is sure to be given a nested one. */
  #reusable(need: Need): TreeNode | undefined {
    const placed = this.#placed.get(need.dependency.name) ?? [];
    return (need.kind === 'peer' ? placed : placed.slice(0, 1)).find(({ release }) => meets(release, need));
  }

  #unread(needs: readonly Need[]): Map<string, Need> {
    const open = needs.filter((need) => !this.#reads.has(this.#keyOf(need)) && !this.#reusable(need));
    return new Map(open.map((need) => [this.#keyOf(need), need]));
  }

  /** False if the registry failed so often that some were never asked for. */
  async #readAll(batch: readonly Need[]): Promise<boolean> {
    const { read, onProgress } = this.#sources;
    const due = [...this.#unread(batch)];
    const total = this.#reads.size + this.#unread([...batch, ...this.#queue]).size;
    await forEachConcurrently(due, READS_AT_ONCE, async ([key, need]) => {
      const choice = this.#choiceFor(need);
      let found = await read(need.name, choice ?? need.range);
      // The version that deps.dev chose may have been unpublished since.
      if (choice && found.ok && !found.value) found = await read(need.name, need.range);
      this.#reads.set(key, found);
      onProgress({ done: this.#reads.size, total });
      return found.ok ? 'next' : 'stop';
    });
    return due.every(([key]) => this.#reads.has(key));
  }

  #settle(need: Need, batch: readonly Need[]): void {
    const { from, dependency, kind } = need;
    const isOptional = kind === 'optional';
    const read = this.#reads.get(this.#keyOf(need));
    const release =
      this.#reusable(need)?.release ?? this.#sharedPeer(need, batch) ?? (read?.ok && read.value);
    if (!release) {
      // npm goes on without an optional package that does not exist.
      if (!(isOptional && read?.ok))
        from.unresolved.push({ ...dependency, why: read?.ok ? 'no-match' : 'failed' });
      return;
    }
    if (isOptional && !fitsPlatform(release.platforms)) return;
    if (this.#nodes.size >= MOST_PACKAGES && !this.#nodes.has(idOf(release))) this.#isCut = true;
    else from.edges.push({ to: this.#place(release, dependency.name), isOptional });
  }

  /** Peers share one copy, so a loose range gives way to a stricter one. */
  #sharedPeer(need: Need, batch: readonly Need[]): Release | undefined {
    if (need.kind !== 'peer') return undefined;
    const peers = batch.filter(({ kind, name }) => kind === 'peer' && name === need.name);
    return peers
      .flatMap((peer) => {
        const read = this.#reads.get(this.#keyOf(peer));
        return (read?.ok && read.value) || [];
      })
      .find((release) => peers.every((peer) => meets(release, peer)));
  }

  #place(release: Release, folder: string): TreeNode {
    let node = this.#nodes.get(idOf(release));
    if (!node) {
      node = { release, edges: [], unresolved: [] };
      const { needs, unresolved } = needsOf(node);
      node.unresolved = unresolved;
      this.#nodes.set(idOf(release), node);
      for (const need of needs) this.#queue.push(need);
    }
    const placed = this.#placed.get(folder) ?? [];
    if (!placed.includes(node)) this.#placed.set(folder, [...placed, node]);
    return node;
  }
}

/** The packages that cannot be installed on the platform, and all that cannot do without one of those. */
function unfitAmong(nodes: readonly TreeNode[]): ReadonlyMap<TreeNode, unknown> {
  return shortestPaths(
    nodes.filter(({ release }) => !fitsPlatform(release.platforms)),
    (unfit) => nodes.filter(({ edges }) => edges.some(({ to, isOptional }) => to === unfit && !isOptional)),
  );
}
