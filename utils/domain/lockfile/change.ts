import type { DependencyKind } from '../manifest/package-json';
import type { Declarations, Lockfile, Source } from './model';
import type { VersionBump } from './version-bump';

/** A folder before or after a change. Give both sides the manifests of the same folders, where they exist. */
export interface ProjectState extends Declarations {
  lockfile?: Lockfile;
}

/** A package before or after a change. Only a `registry` source may be looked up by the row's name. */
export interface PackageState {
  source: Source;
  /** Absent when only a range is known, and for some git and local packages. */
  version?: string;
  /** The declared range or dist-tag, or the spec as written for other sources. Needs the manifest. */
  range?: string;
  resolved?: string;
  host?: string;
  integrity?: string;
  installScript?: boolean;
}

/** How the lockfile guards a package less than it did. */
export type Weakening =
  | { kind: 'hash-dropped' | 'plain-http' | 'commit-unpinned' }
  | { kind: 'weaker-hash'; from: string; to: string };

/** What an entry stands for, where it fetches something else that nobody asked for. */
export interface Swap {
  key: string;
  /** Set where it fetches another version of the right package. */
  version?: string;
}

export interface PatchChange {
  change: 'added' | 'changed' | 'removed';
  path?: string;
}

/** A version that comes from another host now, with the same hash. */
export interface HostMove {
  name: string;
  version: string;
  /** Absent where the old lockfile left the host to the user's settings. */
  from?: string;
  to: string;
}

export interface DependencyChange {
  change: 'added' | 'removed' | 'changed';
  /** The real package name, never an alias. */
  name: string;
  /** The key under which a workspace asks for it, when that is not its name. */
  alias?: string;
  from?: PackageState;
  to?: PackageState;
  /** Absent when the version stays or is unknown. Between ranges, it compares their lowest versions. */
  step?: VersionBump;
  direct: boolean;
  /** The folders that depend on it directly; `''` is the root. */
  workspaces: string[];
  /** For a transitive row, the direct dependencies that pull it in, or did until it was removed. */
  via?: string[];
  /** Absent if the manifest was not given. */
  kind?: DependencyKind;
  /** `manifest` when only a `package.json` or a catalogue shows the change. */
  basis: 'lockfile' | 'manifest';
  /** No version of this package was there before. */
  nameIsNew: boolean;
  /** The old lockfile had this very package already, so the row brings in no new code. */
  alreadyLocked: boolean;
  /** The version is the same, but its hash differs under the same algorithm. */
  integrityChanged: boolean;
  weakening?: Weakening;
  swap?: Swap;
  /** Set where the version stays and the project's patch for it does not. */
  patch?: PatchChange;
  /** It comes from another host than it did. */
  hostChanged: boolean;
  /** Its host, if no package came from that host before. The default registry is never new. */
  newHost?: string;
  /** Other packages made the same move between private hosts with their hashes unchanged. */
  followsMove: boolean;
}

export interface Comparison {
  /** Direct rows first, then by name. */
  rows: DependencyChange[];
  /** These have no row for the move. */
  moves: HostMove[];
  newHosts: string[];
  /** With `removed` or `none`, transitive changes are unknown, unless the whole project was deleted. */
  lockfile: 'kept' | 'switched' | 'added' | 'removed' | 'none';
}

/** A row that still lacks the fields that need the whole old state, such as `nameIsNew`. */
export type DraftChange = Pick<
  DependencyChange,
  | 'name'
  | 'alias'
  | 'from'
  | 'to'
  | 'direct'
  | 'workspaces'
  | 'kind'
  | 'basis'
  | 'weakening'
  | 'swap'
  | 'patch'
> & { integrityChanged?: boolean; isOtherCopy?: boolean };
