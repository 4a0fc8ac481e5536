import { entriesOf, type Fields, fieldsIn, fieldsOf, isFields, textOf } from '../manifest/fields';
import { splitAtVersion } from '../manifest/spec';
import type { LockedPackage, Origin, Patch } from './model';
import { exactVersion, originOf, servedAt } from './origin';
import { incomplete, type PackageList } from './package-list';

/** The `packages` and `snapshots` of one document of a pnpm lockfile. */
export class PnpmPackages {
  /** Each package with the entry that lists its dependencies. It has one for each set of peers. */
  readonly entries: [LockedPackage, Fields][] = [];
  /** What `packages` says of each, which is where its peers are named. */
  readonly details = new Map<LockedPackage, Fields>();
  readonly #byId = new Map<string, LockedPackage>();
  readonly #snapshots: ReadonlySet<string>;
  readonly #dangling = new Set<string>();
  readonly #list: PackageList;
  readonly #major: number;
  readonly #lastId: string;

  constructor(list: PackageList, document: Fields, major: number) {
    this.#list = list;
    this.#major = major;
    const add = (id: string, locked: LockedPackage, entry: Fields): void => {
      this.#byId.set(id, locked);
      this.entries.push([locked, entry]);
      const patch = patchOf(id, locked, entry, fieldsIn(document.patchedDependencies));
      if (patch) locked.patch = patch;
    };

    const packages = entriesOf(document.packages, 'packages');
    for (const [id, value] of packages) {
      const entry = fieldsOf(value, id);
      if (!isFields(entry.resolution)) throw incomplete(id, 'resolution');
      // Format 9 dropped `requiresBuild`. Earlier formats set it on optional packages without checking them.
      const installScript =
        major < 7 && entry.optional !== 'true' ? entry.requiresBuild === 'true' : undefined;
      const origin = entryOrigin(id, entry, entry.resolution, major);
      const locked = list.add(origin, textOf(entry.resolution.integrity), installScript);
      this.details.set(locked, entry);
      if (major < 7) add(id, locked, entry);
      this.#byId.set(this.#plainId(id), locked);
    }

    const snapshots = major < 7 ? [] : entriesOf(document.snapshots, 'snapshots');
    for (const [id, snapshot] of snapshots) {
      add(id, this.#byId.get(withoutPeers(id)) ?? this.#standIn(id), fieldsOf(snapshot, id));
    }
    this.#snapshots = new Set(snapshots.map(([id]) => id));
    this.#lastId = (major < 7 ? packages : snapshots).at(-1)?.[0] ?? '';
  }

  /** Undefined for a reference to nothing that the file lists, unless it names a version on the registry. */
  find(key: string, reference: string): LockedPackage | undefined {
    const id =
      this.#major === 5 ? `/${key}/${reference}` : `${this.#major === 6 ? '/' : ''}${key}@${reference}`;
    const locked = this.#byId.get(id) ?? this.#byId.get(reference);
    if (!/^\d+\.\d+\.\d/.test(reference)) return locked;
    if (!locked || (this.#major > 6 && !this.#snapshots.has(id))) this.#dangling.add(id);
    return locked ?? this.#byId.get(this.#plainId(id)) ?? this.#standIn(id);
  }

  /**
   * Truncated YAML still parses. A bad merge leaves a reference dangling here and there, but a cut takes the
   * end of the sorted list, so it leaves several that would all come after the last entry.
   */
  refuseIfCut(): void {
    const [first, second] = [...this.#dangling].filter((id) => id > this.#lastId);
    if (first && second) throw incomplete(first.replace(/^\//, ''), 'entry');
  }

  /** pnpm resolves a dangling reference anew, so it counts as that version with no hash. */
  #standIn(id: string): LockedPackage {
    return this.#list.add(entryOrigin(id, {}, {}, this.#major));
  }

  #plainId(id: string): string {
    return this.#major === 5 && id.startsWith('/') ? `/${splitId(id, 5).join('/')}` : withoutPeers(id);
  }
}

/** A patch's hash is the first suffix of an id. Format 5 may hash it together with the peers. */
function patchOf(id: string, { name, version }: Origin, entry: Fields, patches: Fields): Patch | undefined {
  const listed = fieldsIn(patches[`${name}@${version}`] ?? patches[name]);
  const inId = /^\(patch_hash=(\w+)\)/.exec(id.slice(withoutPeers(id).length))?.[1];
  if (!inId && entry.patched !== 'true') return undefined;
  return { path: textOf(listed.path), hash: inId ?? textOf(listed.hash) };
}

function entryOrigin(id: string, entry: Fields, resolution: Fields, major: number): Origin {
  const [idName, idVersion] = splitId(id, major);
  const name = textOf(entry.name) ?? idName;
  const version = textOf(entry.version) ?? exactVersion(idVersion);
  const [repo, commit, directory, tarball, path] = ['repo', 'commit', 'directory', 'tarball', 'path'].map(
    (field) => textOf(resolution[field]),
  );
  if (repo) {
    const transport = repo.replace(/^(?=https?:)/, 'git+');
    return originOf(name, version, `${transport}#${commit ?? ''}${path ? `&path:${path}` : ''}`);
  }
  if (directory) return originOf(name, version, `link:${directory}`);
  if (tarball?.includes(':')) return originOf(name, version, path ? `${tarball}#path:${path}` : tarball);
  if (tarball?.startsWith('//')) return originOf(name, version, `https:${tarball}`);
  // A tarball with no scheme is a path on the configured registry.
  const served = tarball && servedAt(`/${tarball}`, name, version);
  if (served) return served;
  // An id such as `node@runtime:24.0.0` is not the npm package `node`.
  return originOf(name, version, idVersion.includes(':') ? idVersion : undefined);
}

/** Ids are `/name/1.0.0_peers` in format 5, `/name@1.0.0(peers)` in 6, and `name@1.0.0` after that. */
function splitId(id: string, major: number): [name: string, version: string] {
  // Up to format 6, another registry's host can stand before the first slash.
  const path = major < 7 ? id.slice(id.indexOf('/') + 1) : id;
  if (major > 5) return splitAtVersion(withoutPeers(path));
  const slash = path.indexOf('/', path.startsWith('@') ? path.indexOf('/') + 1 : 0);
  return [path.slice(0, slash), path.slice(slash + 1).replace(/[_(].*/, '')];
}

function withoutPeers(id: string): string {
  if (!id.endsWith(')')) return id;
  // Brackets are matched from the end, since a path may have brackets of its own.
  let depth = 0;
  for (let at = id.length - 1; at > 0; at--) {
    if (id[at] === ')') depth++;
    else if (id[at] === '(' && --depth === 0 && id[at - 1] !== ')') return id.slice(0, at);
  }
  return id;
}
