import type { Catalogs } from '../manifest/catalogs';
import type { DependencyKind, Manifest } from '../manifest/package-json';

export type LockfileFormat = 'npm' | 'pnpm' | 'yarn-classic' | 'yarn-berry' | 'bun' | 'deno';

/** `file` is a tarball in the repository; `folder` is a linked or copied folder that is no workspace. */
export type Source = 'registry' | 'jsr' | 'git' | 'url' | 'file' | 'folder' | 'other';

/** What gets installed, and from where. Only a `registry` package may be looked up by name. */
export interface Origin {
  /** The real package, never an alias. */
  name: string;
  /** Always there for `registry` and `jsr`. */
  version?: string;
  source: Source;
  /** A URL without credentials (for git, `https://host/path#commit`), or a path from the lockfile's folder. */
  resolved?: string;
  /** Absent where the file leaves the registry to the user's settings, and for local sources. */
  host?: string;
  /** The version that the entry states, where its address is that of another version's tarball. */
  statedVersion?: string;
}

/** A direct dependency of one workspace. */
export interface DirectUse {
  /** The workspace's folder, relative to the lockfile; `''` is the root. */
  workspace: string;
  /** The key in its `package.json`. */
  key: string;
}

/** A package that another one asks for. A peer is one that it expects somebody else to bring. */
export interface Edge {
  from: LockedPackage;
  to: LockedPackage;
  kind: 'dependency' | 'peer' | 'optional-peer';
}

/** A patch of the project's own. Each format records one of the two fields, or both. */
export interface Patch {
  path?: string;
  hash?: string;
}

/** Who wrote a spec: a package as `name@version`, a workspace by its folder, or else the project's settings. */
export interface SpecAuthor {
  parent?: string;
  workspace?: string;
}

/** A spec that asks for something other than the registry's package of its key. */
export interface Redirect extends SpecAuthor {
  key: string;
  /** The package that an alias names. Absent for an address or a path, where any package may be. */
  name?: string;
}

/** Yarn Berry's hash of its own zip. */
export interface Checksum {
  /** The lockfile's. Hashes are comparable only under the same one. */
  cacheKey: string;
  /** Absent unless Yarn would enforce it. */
  hash: string | undefined;
  /** The entry has one, if only from another cache key. */
  isWritten: boolean;
}

export interface LockedPackage extends Origin {
  /** The tarball's hashes, as in Subresource Integrity. Yarn Berry records none. */
  integrity?: string;
  /** Absent where Yarn Berry never writes one, and in other formats. */
  checksum?: Checksum;
  /** It comes inside another package's tarball, so it has no address or hash of its own. */
  isBundled?: boolean;
  patch?: Patch;
  /** Absent if the format does not record it. It is only a hint: the registry's answer overrides it. */
  installScript?: boolean;
  /** Other names it is installed under, by a workspace or by another package. */
  aliases: string[];
  direct: boolean;
  /** Can be empty for a direct package, when the manifest that asks for it was not given. */
  uses: DirectUse[];
}

export interface Lockfile {
  format: LockfileFormat;
  formatVersion: string;
  /** Includes the root. Workspaces are not dependencies, so they give no rows. pnpm omits their names. */
  workspaces: { folder: string; name?: string }[];
  /** One entry for all copies of a package that agree on version, address and hash. */
  packages: LockedPackage[];
  /** The direct dependencies that one of the project's own workspaces provides. */
  links: DirectUse[];
  redirects: Redirect[];
  /** A function, since following them is costly and a comparison seldom needs those of its old side. */
  edges(): Edge[];
  /** The lists of its manifest that name a direct dependency, where the format records them. */
  listedIn: ReadonlyMap<DirectUse, readonly DependencyKind[]>;
}

export type LockfileContents = Pick<Lockfile, 'packages' | 'links' | 'redirects' | 'edges' | 'listedIn'>;

/** What a lockfile's folder declares. Any part may be missing. */
export interface Declarations {
  /** Keyed by folder, relative to the lockfile; `''` is the root. */
  manifests?: ReadonlyMap<string, Manifest>;
  catalogs?: Catalogs;
  /** The patterns that name its workspaces. Without them, the root manifest's apply. */
  patterns?: string[];
}
