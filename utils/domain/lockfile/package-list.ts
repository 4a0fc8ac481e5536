import { type Fields, fieldsIn } from '../manifest/fields';
import type { DependencyKind } from '../manifest/package-json';
import { quoted, UnreadableFile } from '../manifest/unreadable-file';
import type { DirectUse, Edge, LockedPackage, LockfileContents, Origin, Redirect, SpecAuthor } from './model';
import { redirectOf } from './redirects';

const IDENTITY = ['name', 'version', 'statedVersion', 'source', 'resolved', 'isBundled'] as const;

/** Gathers a lockfile's entries, and joins the copies of one package. */
export class PackageList {
  readonly #packages: LockedPackage[] = [];
  readonly #byKey = new Map<string, LockedPackage[]>();
  readonly #aliases = new Map<LockedPackage, Set<string>>();
  readonly #links: DirectUse[] = [];
  readonly #redirects: Redirect[] = [];
  readonly #edges: Edge[] = [];
  #connectRest: (() => void) | undefined;
  readonly #listedIn = new Map<DirectUse, DependencyKind[]>();

  add(
    origin: Origin & Pick<LockedPackage, 'isBundled'>,
    hash?: string,
    installScript?: boolean,
  ): LockedPackage {
    const { name, version, statedVersion, source, resolved, host, isBundled } = origin;
    // The hash of a git checkout's tarball depends on who packed it.
    const integrity = source === 'git' ? undefined : hash;
    const key = `${name}\0${version ?? resolved}`;
    const alike = this.#byKey.get(key);
    const known = alike?.find(
      (other) => other.integrity === integrity && IDENTITY.every((field) => other[field] === origin[field]),
    );
    if (known) {
      if (installScript) known.installScript = true;
      return known;
    }
    const locked: LockedPackage = {
      name,
      version,
      statedVersion,
      source,
      resolved,
      host,
      isBundled,
      integrity,
      installScript,
      aliases: [],
      direct: false,
      uses: [],
    };
    if (alike) alike.push(locked);
    else this.#byKey.set(key, [locked]);
    this.#packages.push(locked);
    return locked;
  }

  installAs(locked: LockedPackage, key: string): void {
    if (key !== locked.name)
      this.#aliases.set(locked, (this.#aliases.get(locked) ?? new Set<string>()).add(key));
  }

  use(locked: LockedPackage, workspace: string, key: string, kind?: DependencyKind): void {
    this.installAs(locked, key);
    locked.direct = true;
    // A key can appear in several dependency lists of one manifest.
    const last = locked.uses.findLast((use) => use.workspace === workspace && use.key === key);
    const use = last ?? { workspace, key };
    if (!last) locked.uses.push(use);
    if (kind) this.#listedIn.set(use, [...(this.#listedIn.get(use) ?? []), kind]);
  }

  /** Notes that one package asks for another. A request that the file does not meet has no `to`. */
  connect(from: LockedPackage, to: LockedPackage | undefined, kind: Edge['kind'] = 'dependency'): void {
    if (to) this.#edges.push({ from, to, kind });
  }

  /** Leaves calls of `connect` until the edges are asked for. */
  connectLater(connectRest: () => void): void {
    this.#connectRest = connectRest;
  }

  link(workspace: string, key: string): void {
    this.#links.push({ workspace, key });
  }

  /** Notes a spec that the lockfile records, if it is an alias, an address or a path. */
  request(key: string, spec: unknown, author: SpecAuthor = {}): void {
    const redirect = typeof spec === 'string' && redirectOf(key, spec);
    if (redirect) this.#redirects.push({ ...redirect, ...author });
  }

  finish(): LockfileContents {
    for (const [locked, aliases] of this.#aliases) locked.aliases = [...aliases].sort();
    return {
      packages: this.#packages,
      links: this.#links,
      redirects: this.#redirects,
      edges: () => {
        this.#connectRest?.();
        this.#connectRest = undefined;
        return this.#edges;
      },
      listedIn: this.#listedIn,
    };
  }
}

/** What a key is to an entry that has the `peerDependencies` and `peerDependenciesMeta` of a manifest. */
export function edgeKindIn({ peerDependencies, peerDependenciesMeta }: Fields, key: string): Edge['kind'] {
  // The YAML formats keep every scalar as a string.
  if (String(fieldsIn(fieldsIn(peerDependenciesMeta)[key]).optional) === 'true') return 'optional-peer';
  return Object.hasOwn(fieldsIn(peerDependencies), key) ? 'peer' : 'dependency';
}

/** Names a package as the `parent` of a request. */
export function parentId({ name, version }: Origin): string {
  return `${name}@${version}`;
}

/** Returns the format version as text, or refuses one that this reader was not written for. */
export function knownVersion(version: unknown, label: string, oldest: number, newest: number): string {
  if (typeof version !== 'string' && typeof version !== 'number') {
    throw new UnreadableFile(
      'unknown-version',
      `The file does not say which ${label} format version it has.`,
    );
  }
  const text = String(version);
  const major = Number.parseInt(text, 10);
  if (major >= oldest && major <= newest) return text;
  const known = oldest === newest ? `version ${oldest}` : `versions ${oldest} to ${newest}`;
  throw new UnreadableFile(
    'unknown-version',
    `The file has ${label} format version ${quoted(text)}, and only ${known} can be read.`,
  );
}

export function incomplete(entry: string, missing: string): UnreadableFile {
  return new UnreadableFile('broken', `The file is incomplete: ${quoted(entry)} has no ${missing}.`);
}
