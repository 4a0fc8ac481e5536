import { type Fields, fieldsIn } from '../manifest/fields';
import type { DependencyKind } from '../manifest/package-json';
import { quoted, UnreadableFile } from '../manifest/unreadable-file';
import type { DirectUse, Edge, LockedPackage, LockfileContents, Origin, Redirect, SpecAuthor } from './model';
import { redirectOf } from './redirects';

/** Gathers a lockfile's entries, and joins the copies of one package. */
export class PackageList {
  readonly #packages = new Map<string, LockedPackage>();
  readonly #aliases = new Map<LockedPackage, Set<string>>();
  readonly #links: DirectUse[] = [];
  readonly #redirects: Redirect[] = [];
  readonly #edges: Edge[] = [];
  readonly #uses = new Map<string, DirectUse>();
  readonly #listedIn = new Map<DirectUse, DependencyKind[]>();

  add(
    origin: Origin & Pick<LockedPackage, 'isBundled'>,
    integrity?: string,
    installScript?: boolean,
  ): LockedPackage {
    const identity = identityOf(origin, integrity);
    const locked = this.#packages.get(identity) ?? {
      ...origin,
      // The hash of a git checkout's tarball depends on who packed it.
      integrity: origin.source === 'git' ? undefined : integrity,
      installScript,
      aliases: [],
      direct: false,
      uses: [],
    };
    if (installScript) locked.installScript = true;
    this.#packages.set(identity, locked);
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
    const id = `${workspace}\0${key}\0${identityOf(locked, locked.integrity)}`;
    const use = this.#uses.get(id) ?? { workspace, key };
    if (!this.#uses.has(id)) locked.uses.push(use);
    this.#uses.set(id, use);
    if (kind) this.#listedIn.set(use, [...(this.#listedIn.get(use) ?? []), kind]);
  }

  /** Notes that one package asks for another. A request that the file does not meet has no `to`. */
  connect(from: LockedPackage, to: LockedPackage | undefined, kind: Edge['kind'] = 'dependency'): void {
    if (to) this.#edges.push({ from, to, kind });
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
      packages: [...this.#packages.values()],
      links: this.#links,
      redirects: this.#redirects,
      edges: this.#edges,
      listedIn: this.#listedIn,
    };
  }
}

function identityOf(
  { name, version, statedVersion, source, resolved, isBundled }: Origin & Pick<LockedPackage, 'isBundled'>,
  integrity: string | undefined,
): string {
  return [name, version, statedVersion, source, resolved, integrity, isBundled].join('\0');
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
