import { pathIn, shortestPaths } from '@/utils/lib/graph';
import { unique } from '@/utils/lib/lists';
import type { DependencyKind } from '../manifest/package-json';
import type { Declarations, DirectUse, Edge, LockedPackage, Lockfile } from './model';

type Neighbours = (locked: LockedPackage) => LockedPackage[];

/**
 * Tells why a lockfile holds a package. Package managers differ in whether they install peers, so a peer
 * counts as pulled in only where nothing else brings it. That gives the same answers in every format.
 */
export class LockfileGraph {
  readonly #lockfile: Lockfile;
  readonly #declarations: Declarations;
  readonly #roots: ReadonlySet<LockedPackage>;
  readonly #edges: Edge[];
  #parentsOf?: Neighbours;
  #paths?: Map<LockedPackage, LockedPackage | undefined>;
  #production?: Record<'surely' | 'maybe', ReadonlyMap<LockedPackage, unknown>>;

  constructor(lockfile: Lockfile, declarations: Declarations = {}) {
    this.#lockfile = lockfile;
    this.#declarations = declarations;
    // npm 6 lists a workspace as a folder.
    const isWorkspace = ({ source, resolved = '' }: LockedPackage): boolean =>
      source === 'folder' && declarations.manifests?.has(resolved) === true && lockfile.formatVersion === '1';
    const direct = lockfile.packages.filter((locked) => locked.direct && !isWorkspace(locked));
    this.#roots = new Set(direct.sort(byName));
    const edges = lockfile.edges();
    const needed = edges.filter(({ kind }) => kind === 'dependency');
    this.#edges = needed;
    if (needed.length === edges.length) return;
    const brought = shortestPaths(this.#roots, neighbours(needed, 'from', 'to'));
    this.#edges = edges.filter(({ kind, to }) => kind === 'dependency' || !brought.has(to));
  }

  /** A shortest way from a direct dependency to one of the copies, both included. Empty if there is none. */
  pathTo(copies: readonly LockedPackage[]): LockedPackage[] {
    this.#paths ??= shortestPaths(
      this.#roots,
      neighbours(
        this.#edges.toSorted((a, b) => byName(a.to, b.to)),
        'from',
        'to',
      ),
    );
    const previous = this.#paths;
    const paths = copies.map((copy) => pathIn(previous, copy)).filter((path) => path.length > 0);
    return paths.sort((a, b) => a.length - b.length)[0] ?? [];
  }

  /** The names of the direct dependencies that pull in one of the copies, in order. */
  viaOf(copies: readonly LockedPackage[]): string[] {
    this.#parentsOf ??= neighbours(this.#edges, 'to', 'from');
    const above = [...shortestPaths(copies, this.#parentsOf).keys()];
    const roots = above.filter((locked) => this.#roots.has(locked) && !copies.includes(locked));
    return unique(roots.map(({ name }) => name)).sort();
  }

  /** Undefined where that depends on a manifest that was not given, or nothing is known to pull it in. */
  isDevOnly(copies: readonly LockedPackage[]): boolean | undefined {
    this.#production ??= this.#findProduction();
    const { surely, maybe } = this.#production;
    if (copies.some((copy) => surely.has(copy))) return false;
    return copies.some((copy) => maybe.has(copy) || this.pathTo([copy]).length === 0) ? undefined : true;
  }

  /** Production needs its required peers too, even if the project lists them for development. */
  #findProduction(): Record<'surely' | 'maybe', ReadonlyMap<LockedPackage, unknown>> {
    const peers = this.#lockfile.edges().filter(({ kind }) => kind === 'peer');
    const childrenOf = neighbours([...this.#edges, ...peers], 'from', 'to');
    const reach = (answer: boolean | undefined): ReadonlyMap<LockedPackage, unknown> => {
      const isRoot = ({ uses }: LockedPackage): boolean =>
        uses.length === 0 ? answer === undefined : uses.some((use) => this.#isDevUse(use) === answer);
      return shortestPaths([...this.#roots].filter(isRoot), childrenOf);
    };
    return { surely: reach(false), maybe: reach(undefined) };
  }

  /** A library lists a peer for development as well, so a peer does not count against that. */
  #isDevUse(use: DirectUse): boolean | undefined {
    const declared = this.#declarations.manifests?.get(use.workspace)?.dependencies ?? [];
    const kinds: readonly DependencyKind[] =
      this.#lockfile.listedIn.get(use) ??
      declared.filter(({ key }) => key === use.key).map(({ kind }) => kind);
    if (kinds.length === 0) return undefined;
    const installed = kinds.filter((kind) => kind !== 'peerDependencies');
    return installed.length > 0 && installed.every((kind) => kind === 'devDependencies');
  }
}

function neighbours(edges: readonly Edge[], start: 'from' | 'to', end: 'from' | 'to'): Neighbours {
  const found = new Map<LockedPackage, LockedPackage[]>();
  for (const edge of edges) {
    const list = found.get(edge[start]);
    if (list) list.push(edge[end]);
    else found.set(edge[start], [edge[end]]);
  }
  return (locked) => found.get(locked) ?? [];
}

/** Any fixed order will do: it only keeps the choice between equal paths from depending on the format. */
function byName(a: LockedPackage, b: LockedPackage): number {
  const [first = '', second = ''] = a.name === b.name ? [a.version, b.version] : [a.name, b.name];
  return Number(first > second) - Number(first < second);
}
