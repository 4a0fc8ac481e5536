import { lookalikeFlag } from '../flags/flags';
import type { Flag } from '../flags/table';
import type { DependencyChange, PackageState } from '../lockfile/change';
import type { Lockfile, Source } from '../lockfile/model';
import { isPackageName, isVersionSpec } from '../package/names';
import { lookalikeOf } from '../package/similar-names';
import { isPublicRegistry } from '../registry/public-hosts';
import { type RegistryHosts, registryFor } from '../registry/registries';
import { joinPath } from '../sites/github-pages';
import { swapFlag, weakeningFlag } from './entry-flags';
import type { SideName } from './files';
import type { PullRow, VersionRef } from './model';

const NOT_FROM_NPM: Record<Exclude<Source, 'registry'>, string> = {
  git: 'from a git repository',
  url: 'from a tarball’s address',
  file: 'from a tarball in the repository',
  folder: 'from a local folder',
  jsr: 'from JSR',
  other: 'from an unknown source',
};

export interface NpmContext {
  /** The origin of the npm registry. */
  registry: string;
  /** Most downloaded first. */
  popular: readonly string[];
}

export interface RowContext extends NpmContext {
  folders: Record<SideName, string>;
  registries: Record<SideName, RegistryHosts>;
  newLockfile: Lockfile | undefined;
}

/** Works out which versions in each change come from npm, and adds the flags that need no service. */
export function rowsOf(changes: readonly DependencyChange[], context: RowContext): PullRow[] {
  const { registries, popular } = context;
  const oldRegistries = new Set(registries.before.values());
  const popularNames = new Set(popular);
  const locked = new Set(context.newLockfile?.packages.map(({ name, version }) => `${name}@${version}`));

  /** Undefined for the npm registry, and for what has no host. */
  const privateHost = (name: string, state: PackageState, side: SideName): string | undefined => {
    const host =
      state.host ?? (state.source === 'registry' ? registryFor(registries[side], name) : undefined);
    return host === undefined || isPublicRegistry(host, context.registry) ? undefined : host;
  };

  const refOf = (change: DependencyChange, side: SideName): VersionRef | null => {
    const { name, from, to, step } = change;
    const state = side === 'before' ? from : to;
    if (!state) return null;
    const { source, version, range, resolved, integrity = null, installScript = null } = state;
    // A tarball that keeps its path or address is told apart by its version.
    const isRepacked = step !== undefined && resolved !== undefined && from?.resolved === to?.resolved;
    const isVersioned = source === 'registry' || source === 'jsr' || isRepacked;
    const text = (isVersioned ? (version ?? range) : (resolved ?? range ?? version)) ?? 'unknown';
    const host = privateHost(name, state, side);
    const isAskable = source === 'registry' && isPackageName(name) && isVersionSpec(text);
    const foreign = isAskable
      ? host && `from ${host}`
      : NOT_FROM_NPM[source === 'registry' ? 'other' : source];
    return {
      text,
      isExact: isVersioned && version !== undefined,
      foreign: foreign ?? null,
      // Only popular names are looked up, so that no private package name is sent to npm.
      mayBeMirrored: isAskable && host !== undefined && integrity !== null && popularNames.has(name),
      integrity,
      installScript,
    };
  };

  const sourceFlag = ({ name, from, to, newHost, followsMove }: DependencyChange): Flag | null => {
    if (!to || followsMove) return null;
    const [oldHost, host] = [from && privateHost(name, from, 'before'), privateHost(name, to, 'after')];
    const isNewRegistry = !to.host && host !== undefined && !oldRegistries.has(host);
    if (newHost && host && !oldRegistries.has(newHost)) return newSourceFlag(newHost);
    if (isNewRegistry) return newSourceFlag(host);
    if (!from || oldHost === host || (!host && from.source !== 'registry')) return null;
    const reason = `It came from ${oldHost ?? placeOf(from)}, and now comes from ${host ?? placeOf(to)}.`;
    return { kind: 'foreign-source', label: 'Source changed', reason };
  };

  return changes.map((change) => {
    const { name, alias, step, direct, kind, basis, alreadyLocked, integrityChanged, workspaces } = change;
    const [from, to] = [refOf(change, 'before'), refOf(change, 'after')];
    const { patch, swap, weakening } = change;
    // An entry that leaves the registry for another host is best described by that host.
    const swapped = swapFlag(change, to?.foreign ?? '');
    const source =
      change.to?.source === 'registry' ? (swapped ?? sourceFlag(change)) : (sourceFlag(change) ?? swapped);
    const famous = change.nameIsNew && to && !to.foreign ? lookalikeOf(name, popular) : null;
    const root = context.folders[to ? 'after' : 'before'];
    return {
      ...{ change: change.change, name, alias, step, direct, kind, basis, alreadyLocked, integrityChanged },
      id: JSON.stringify([
        name,
        alias,
        direct,
        from?.text,
        from?.foreign,
        to?.text,
        to?.foreign,
        patch,
        swap,
      ]),
      patch,
      via: change.via ?? [],
      folders: workspaces.length > 0 ? workspaces.map((folder) => joinPath(root, folder)) : [root],
      from,
      to,
      oldStays: locked.has(`${name}@${change.from?.version}`),
      flags: [
        famous ? lookalikeFlag(famous) : null,
        source,
        weakening ? weakeningFlag(weakening) : null,
      ].filter((flag) => flag !== null),
    };
  });
}

function newSourceFlag(host: string): Flag {
  const reason = `It comes from ${host}, which no dependency came from before.`;
  return { kind: 'foreign-source', label: 'New source', reason };
}

function placeOf({ source }: PackageState): string {
  return source === 'registry' ? 'the npm registry' : NOT_FROM_NPM[source].replace(/^from /, '');
}
