import type { Repository } from '../repository/address';
import type { EntryPoints, ModuleFormat } from './entry-points';

/** Dependencies are kept in arrays and not in objects, because `constructor` is a valid package name. */
export interface Dependency {
  name: string;
  spec: string;
}

export interface HookCommand {
  hook: string;
  command: string;
}

/** What is kept about every version of a package. */
export interface VersionFacts {
  version: string;
  /** ISO time. Null where no source has one. */
  published: string | null;
  deprecated: string | null;
  license: string | null;
  /** Which of `preinstall`, `install` and `postinstall` it runs. */
  installScripts: string[];
  /** What those hooks run. A build of native code is `node-gyp rebuild`, stated or not. */
  installCommands: HookCommand[];
  /** Its `install` step is npm's own build of native code, with node-gyp. */
  buildsNative: boolean;
  provenance: boolean;
  trustedPublisher: boolean;
  /** It was staged, and came out only once a maintainer had approved it. */
  approved: boolean;
  /** The account that published it, or the CI service where that is a trusted publisher. */
  publisher: string | null;
  /** The npm packages that installing it brings in directly, each under its real name. */
  dependencyNames: string[];
  /** The dependencies that come from a git repository or a URL. */
  foreignDependencies: Dependency[];
  unpackedSize: number | null;
}

/** The `os`, `cpu` and `libc` of a manifest. A field that it leaves out allows any. */
export type Platforms = Partial<Record<'os' | 'cpu' | 'libc', string[]>>;

/** One version of a package, in full. */
export interface Release extends VersionFacts {
  name: string;
  description: string | null;
  homepage: string | null;
  bugs: string | null;
  repository: Repository | null;
  /** As they stood when this version was published. */
  maintainers: string[];
  /** Its manifest names type declarations. Only its files tell whether it has any. */
  bundlesTypes: boolean;
  /** Null if the manifest names no entry point. */
  moduleFormat: ModuleFormat | null;
  entryPoints: EntryPoints;
  /** Nothing in its manifest would keep npm from building a `binding.gyp` among its files. */
  allowsBuild: boolean;
  engines: Dependency[];
  fileCount: number | null;
  integrity: string | null;
  shasum: string | null;
  dependencies: Dependency[];
  peerDependencies: Dependency[];
  optionalDependencies: Dependency[];
  /** The names of the peers that npm does not install. */
  optionalPeers: string[];
  /** The names of the dependencies that lie inside its own tarball. */
  bundled: string[];
  platforms: Platforms;
  /** npm removed the package, and published an empty placeholder under its name. */
  securityHolder: boolean;
}

export interface DistTag {
  tag: string;
  version: string;
}

/** The parts that we keep of a packument, which is the registry's document of all versions of a package. */
export interface PackageHistory {
  name: string;
  distTags: DistTag[];
  /** Lowest version first. */
  versions: VersionFacts[];
  /** What the `latest` tag names, or else the highest version. Null when no version is left. */
  latest: Release | null;
  created: string | null;
  unpublished: string | null;
  /** The package's current maintainers, which may differ from those of `latest`. */
  maintainers: string[];
  readme: string | null;
  readmeFilename: string | null;
  /** The version that `readme` was published with. The registry seldom tells. */
  readmeVersion: string | null;
}

export interface VersionKey {
  name: string;
  version: string;
}
