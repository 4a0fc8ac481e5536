// The one rule for which names are private. Every view of a repository's files follows it.
import { unique } from '@/utils/lib/lists';
import { rushRootOfSettings } from '../manifest/rush-folders';
import { UnreadableFile } from '../manifest/unreadable-file';
import { scopeOf } from '../package/names';
import { joinPath, parentOf } from '../sites/github-pages';
import { isPublicRegistry } from './public-hosts';
import { ANY_SCOPE, DEFAULT_SCOPE, readRegistrySettings } from './read-settings';
import { type FoundFile, foldersUpFrom, SETTINGS_FILES } from './settings-files';

/** Hosts by scope. */
export type RegistryHosts = ReadonlyMap<string, string>;

export interface RegistrySettings {
  path: string;
  /** The folder in and below which it applies. */
  folder: string;
  /** A file overrides those of the same kind above it. */
  kind: string;
  hosts: RegistryHosts;
  /** Why it cannot be read. It could then send any name anywhere. */
  problem?: string;
}

export const UNKNOWN_REGISTRY = 'an unknown registry';
const CONSEQUENCE = 'It may name a private registry, so some dependencies are not checked.';

/** Reads the settings files among these, and ignores the rest. */
export function settingsIn(files: readonly FoundFile[]): RegistrySettings[] {
  return files.flatMap(({ path, text }): RegistrySettings | [] => {
    const name = SETTINGS_FILES.find((known) => path === joinPath(parentOf(path), known));
    if (!name) return [];
    const rushRoot = rushRootOfSettings(path);
    const place = { path, folder: rushRoot ?? parentOf(path), kind: rushRoot === undefined ? name : path };
    try {
      if (text === null) throw new UnreadableFile('too-large', 'The file is too large to read.');
      return { ...place, hosts: readRegistrySettings(name, text) };
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      const hosts = new Map([[DEFAULT_SCOPE, UNKNOWN_REGISTRY]]);
      return { ...place, kind: path, hosts, problem: `${error.message} ${CONSEQUENCE}` };
    }
  });
}

/**
 * Where an install from any of these folders gets each scope. Which package manager runs is not known, so a
 * private registry in one kind of file outweighs a public one in another. `registry` is npm's origin.
 */
export function registriesAt(
  settings: readonly RegistrySettings[],
  folders: readonly string[],
  registry: string,
): RegistryHosts {
  const views = folders.flatMap((folder) => {
    const farthestFirst = foldersUpFrom(folder)
      .toReversed()
      .flatMap((above) => settings.filter((file) => file.folder === above));
    const kinds = Map.groupBy(farthestFirst, ({ kind }) => kind).values();
    return [...kinds].map((files) => new Map(files.flatMap(({ hosts }) => [...hosts])));
  });
  const scopes = unique(views.flatMap((view) => [...view.keys()]));
  return new Map(
    scopes.flatMap((scope) => {
      const named = views.flatMap((view) => hostOfScope(view, scope) ?? []);
      const foreign = named.filter((host) => !isPublicRegistry(host, registry));
      const host = foreign.find((known) => known !== UNKNOWN_REGISTRY) ?? foreign[0] ?? named[0];
      return host === undefined ? [] : [[scope, host]];
    }),
  );
}

export function registryFor(hosts: RegistryHosts, name: string): string | undefined {
  return hostOfScope(hosts, scopeOf(name)?.toLowerCase() ?? DEFAULT_SCOPE);
}

/** The host that makes a name private. Undefined if the name may be sent to npm and the other services. */
export function privateRegistryFor(hosts: RegistryHosts, name: string, registry: string): string | undefined {
  const host = registryFor(hosts, name);
  return host === undefined || isPublicRegistry(host, registry) ? undefined : host;
}

function hostOfScope(hosts: RegistryHosts, scope: string): string | undefined {
  const ofAnyScope = scope === DEFAULT_SCOPE ? undefined : hosts.get(ANY_SCOPE);
  return hosts.get(scope) ?? ofAnyScope ?? hosts.get(DEFAULT_SCOPE);
}
