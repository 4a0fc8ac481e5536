import { unique } from '@/utils/lib/lists';
import type { DependencyChange, PackageState } from '../lockfile/change';
import type { Lockfile } from '../lockfile/model';
import { lockedHostFinder, privateHostsOf } from '../registry/private-hosts';
import { type RegistrySettings, UNKNOWN_REGISTRY } from '../registry/registries';
import { SIDES, type SideName } from './files';
import type { FileProblem, PullRow, VersionRef } from './model';
import type { NpmContext } from './rows';

export interface PrivacyContext extends NpmContext {
  folders: Record<SideName, string>;
  settings: Record<SideName, RegistrySettings[]>;
  lockfiles: Lockfile[];
}

export interface WithheldRows {
  rows: PullRow[];
  /** The settings that could not be read, if that kept a row from being checked. */
  problems: FileProblem[];
  doubtfulFolders: string[];
}

/** Marks each row whose name the settings or the lockfile on either side make private, so that no service hears of it. */
export function withholdPrivateRows(rows: readonly PullRow[], context: PrivacyContext): WithheldRows {
  const { folders, settings, registry } = context;
  const popular = new Set(context.popular);
  const projects = SIDES.map((side) => ({ folder: folders[side], settings: settings[side] }));
  const { hostOf, lockedFromNpm } = privateHostsOf(projects, context.lockfiles, registry);

  const isAsked = ({ from, to }: PullRow): boolean => [from, to].some((ref) => ref && !ref.foreign);
  const hosts = rows.map((row) => (isAsked(row) ? hostOf(row.name, row.folders) : undefined));
  const withheld = rows.map((row, at) => (hosts[at] ? withhold(row, hosts[at], popular.has(row.name)) : row));
  const unread = hosts.includes(UNKNOWN_REGISTRY) ? [...settings.before, ...settings.after] : [];
  const doubtful = withheld.filter(
    (row) => isAsked(row) && !popular.has(row.name) && !lockedFromNpm.has(row.name),
  );
  return {
    rows: withheld,
    problems: unread.flatMap(({ path, problem }) => (problem ? { path, message: problem } : [])),
    doubtfulFolders: unique(doubtful.flatMap((row) => row.folders)),
  };
}

function withhold(row: PullRow, host: string, isPopular: boolean): PullRow {
  const hide = (ref: VersionRef | null): VersionRef | null =>
    !ref || ref.foreign
      ? ref
      : { ...ref, foreign: `from ${host}`, mayBeMirrored: isPopular && ref.integrity !== null };
  return {
    ...row,
    id: `${row.id} ${host}`,
    from: hide(row.from),
    to: hide(row.to),
    flags: row.flags.filter(({ kind }) => kind !== 'lookalike'),
  };
}

/** A range that no lockfile settles has no host, but will come from where the lockfiles have its like. */
export function withLockedHosts(
  changes: readonly DependencyChange[],
  lockfiles: readonly Lockfile[],
  registry: string,
): DependencyChange[] {
  const hostOf = lockedHostFinder(lockfiles, registry);
  return changes.map((change) => {
    const placed = (state: PackageState | undefined): PackageState | undefined =>
      state?.source === 'registry' && !state.host ? { ...state, host: hostOf(change.name) } : state;
    return change.basis === 'manifest'
      ? { ...change, from: placed(change.from), to: placed(change.to) }
      : change;
  });
}
