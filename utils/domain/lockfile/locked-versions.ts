import type { PackageState } from './change';
import type { LockedPackage, Lockfile } from './model';

/** One version of a package. It nearly always has one copy; several copies differ in host or hash. */
export interface LockedVersion {
  id: string;
  main: LockedPackage;
  copies: LockedPackage[];
}

/** By `lockedVersionId`. */
export type Releases = ReadonlyMap<string, LockedVersion>;

/**
 * A registry package is identified by its version, whatever its host. Other sources are identified by their
 * URL or path, since that is the only thing that every lockfile format records.
 */
export function lockedVersionId(name: string, { source, version, resolved }: PackageState): string {
  const isVersioned = source === 'registry' || source === 'jsr';
  return `${name}\0${source}\0${(isVersioned ? version : (resolved ?? version)) ?? ''}`;
}

export function lockedVersionsOf(
  lockfile: Lockfile | undefined,
  workspaces: ReadonlySet<string>,
): Map<string, LockedVersion> {
  // Some formats list a workspace as a folder.
  const isWorkspace = ({ source, resolved }: LockedPackage) =>
    source === 'folder' && resolved !== undefined && workspaces.has(resolved);
  const releases = new Map<string, LockedVersion>();
  for (const locked of lockfile?.packages ?? []) {
    if (isWorkspace(locked)) continue;
    const id = lockedVersionId(locked.name, locked);
    const release = releases.get(id);
    release?.copies.push(locked);
    if (!release) releases.set(id, { id, main: locked, copies: [locked] });
    else if (isBare(release.main) && !isBare(locked)) release.main = locked;
  }
  return releases;
}

/** A bundled copy has neither hash nor address. */
const isBare = ({ integrity, resolved }: LockedPackage): boolean => !(integrity ?? resolved);

export function stateOf({
  source,
  version,
  resolved,
  host,
  integrity,
  installScript,
}: LockedPackage): PackageState {
  return { source, version, resolved, host, integrity, installScript };
}

/** Identifies a workspace's direct dependency, with the same id before and after the change. */
export function directDependencyId(workspace: string, key: string, name: string): string {
  return [workspace, key, name].join('\0');
}

export interface DirectDependency {
  workspace: string;
  key: string;
  release: LockedVersion;
}

export function directDependenciesOf(releases: Iterable<LockedVersion>): Map<string, DirectDependency> {
  const direct = new Map<string, DirectDependency>();
  for (const release of releases) {
    if (!release.copies.some((copy) => copy.direct)) continue;
    for (const { workspace, key } of release.copies.flatMap((copy) => copy.uses)) {
      direct.set(directDependencyId(workspace, key, release.main.name), { workspace, key, release });
    }
  }
  return direct;
}
