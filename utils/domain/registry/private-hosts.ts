import type { Lockfile } from '../lockfile/model';
import { scopeOf } from '../package/names';
import { isPublicRegistry } from './public-hosts';
import { DEFAULT_SCOPE } from './read-settings';
import { privateRegistryFor, type RegistrySettings, registriesAt } from './registries';

/** A project's folder, and the settings that were found in, above and below it. */
export interface ProjectSettings {
  folder: string;
  settings: readonly RegistrySettings[];
}

export interface PrivateHosts {
  /** The host that makes a name private. `workspaces` ask for it directly, and start at the repository's root. */
  hostOf(name: string, workspaces: readonly string[]): string | undefined;
  /** The names that a lockfile gets from npm in so many words. */
  lockedFromNpm: ReadonlySet<string>;
}

/** Joins the settings and the lockfiles of a project, at one commit or at several. `registry` is npm's origin. */
export function privateHostsOf(
  projects: readonly ProjectSettings[],
  lockfiles: readonly Lockfile[],
  registry: string,
): PrivateHosts {
  const lockedFromNpm = new Set(
    lockfiles
      .flatMap(({ packages }) => packages)
      .flatMap(({ name, host }) => (host && isPublicRegistry(host, registry) ? name : [])),
  );

  // A scope is private throughout a project, and so also where a package that has it is transitive.
  const scoped = projects.map(({ folder: root, settings }) => {
    const files = settings.map((file) => ({
      ...file,
      hosts: new Map([...file.hosts].filter(([scope]) => scope !== DEFAULT_SCOPE)),
    }));
    const below = files.map(({ folder }) => folder).filter((folder) => folder.length > root.length);
    return registriesAt(files, [root, ...below], registry);
  });
  const lockedHostOf = lockedHostFinder(lockfiles, registry);
  return {
    lockedFromNpm,
    hostOf(name, workspaces) {
      // A lockfile that names npm as the source proves that a name is public, whatever the default registry.
      const all = lockedFromNpm.has(name)
        ? []
        : projects.map(({ folder, settings }) => registriesAt(settings, [folder, ...workspaces], registry));
      const set = [...scoped, ...all].map((hosts) => privateRegistryFor(hosts, name, registry)).find(Boolean);
      return set ?? lockedHostOf(name);
    },
  };
}

/**
 * Gives the private registry that the lockfiles have a name from, unless they have it from npm too. A name that
 * they lack, or have only inside another package's tarball, goes by the rest of its scope.
 */
export function lockedHostFinder(
  lockfiles: readonly Lockfile[],
  registry: string,
): (name: string) => string | undefined {
  const fetched = lockfiles
    .flatMap(({ packages }) => packages)
    .filter(({ source, isBundled }) => source === 'registry' && !isBundled);
  const byName = Map.groupBy(fetched, ({ name }) => name);
  const byScope = Map.groupBy(fetched, ({ name }) => scopeOf(name));
  return (name) => {
    const ofScope = scopeOf(name) ? byScope.get(scopeOf(name)) : undefined;
    const alike = byName.get(name)?.filter(({ host }) => host) ?? ofScope ?? [];
    return alike.every(({ host }) => host && !isPublicRegistry(host, registry)) ? alike[0]?.host : undefined;
  };
}
