import { LOCKFILE_NAMES, lockfileNameOf } from '../lockfile/file-names';
import { type RepositoryLocation, type RepositoryName, repositoryKey } from '../sites/github-pages';
import type { Repository } from './address';

/** The files that can name a folder's package, in the order in which they are tried. */
export const PACKAGE_FILES = ['package.json', 'deno.json', 'deno.jsonc'] as const;
export type PackageFile = (typeof PACKAGE_FILES)[number];

/** The files that start a package or a monorepo. */
export const ROOT_FILES = [...PACKAGE_FILES, 'pnpm-workspace.yaml', 'lerna.json', 'rush.json'] as const;
/** The text of each one that a folder has. */
export type RootFiles = Partial<Record<(typeof ROOT_FILES)[number], string>>;

/** The files and folders whose presence suggests that a folder holds packages, or locks some. */
export const PACKAGE_MARKERS = [...ROOT_FILES, ...LOCKFILE_NAMES, 'packages'];

/** A folder of a repository, and what its page says about it. */
export interface FolderContext {
  place: RepositoryLocation;
  isPublic: boolean;
  /** What it was forked from, as `owner/repo` in lower case. Null if it is unknown whether it is a fork. */
  forkedFrom: string[] | null;
  /** Which of `PACKAGE_MARKERS` the folder has. Null if its full listing is not known. */
  markers: string[] | null;
}

export function mayHoldPackage({ markers }: FolderContext): boolean {
  return ROOT_FILES.some((name) => markers?.includes(name) ?? true);
}

/** Rush keeps its lockfile out of sight. Undefined if the folder's listing is not known. */
export function listsLockfile({ markers }: FolderContext): boolean | undefined {
  return markers?.some((marker) => marker === 'rush.json' || lockfileNameOf(marker));
}

/**
 * Only an `npm` package claims its name on npm. The others are sometimes published there too, but the name
 * may as well be a stranger's. A `deno` package is named only in a `deno.json`, which is for JSR.
 */
export const PACKAGE_KINDS = ['npm', 'private', 'deno'] as const;

/** A name and version in one of the repository's `PACKAGE_FILES`. */
export interface LocalPackage {
  name: string;
  version: string | null;
  kind: (typeof PACKAGE_KINDS)[number];
}

/** How the repository's version compares with npm's `latest`. */
export type VersionComparison = 'same' | 'ahead' | 'behind';

export interface LatestRelease {
  version: string;
  published: string | null;
  repository: Repository | null;
  /** Null where the repository's version is absent or a placeholder. */
  comparison: VersionComparison | null;
}

/** A repository under the name that it has now, as `owner/repo` in lower case. */
export interface RepositoryIdentity {
  key: string;
  forkedFrom: string[];
}

/** `unchecked` means that the package names another repository, which may be a former name of this one. */
export type Ownership = 'own' | 'upstream' | 'foreign' | 'unchecked' | 'unclaimed';

/** `currentNames` maps each name that was checked to the one it has now, which is itself unless it redirects. */
export function ownershipOf(
  claimed: Repository | null,
  here: RepositoryIdentity,
  currentNames: ReadonlyMap<string, string>,
): Ownership {
  if (!claimed) return 'unclaimed';
  if (!claimed.github) return 'foreign';
  const written = repositoryKey(claimed.github);
  const current = currentNames.get(written) ?? written;
  if (current === here.key) return 'own';
  if (here.forkedFrom.includes(current)) return 'upstream';
  return currentNames.has(written) ? 'foreign' : 'unchecked';
}

/**
 * Lists the other GitHub repositories that the packages name, since each could be a former name of this one.
 * The most often named come first.
 */
export function namesToCheck(
  claims: readonly (Repository | null)[],
  here: RepositoryIdentity,
): RepositoryName[] {
  const names = claims.flatMap((claimed) =>
    claimed?.github && ownershipOf(claimed, here, new Map()) === 'unchecked' ? claimed.github : [],
  );
  return [...Map.groupBy(names, repositoryKey).values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((same) => same.slice(0, 1));
}

/** Projects that set the version when they publish keep one of these in the repository. */
export function isPlaceholderVersion(version: string): boolean {
  return /^0\.0\.0(?:$|[-+])/.test(version);
}
