import satisfies from 'semver/functions/satisfies';
import type { Comparison, DependencyChange, DraftChange, PackageState, ProjectState } from './change';
import { copyChanges } from './copy-changes';
import { LockfileGraph } from './graph';
import { moveFollower, moveIn } from './host-moves';
import { versionChanges } from './lock-changes';
import {
  directDependenciesOf,
  directDependencyId,
  lockedVersionId,
  lockedVersionsOf,
  type Releases,
} from './locked-versions';
import { type Declared, declaredBy, isUnlistedWorkspace, manifestChanges } from './manifest-changes';
import { withSwaps } from './swaps';
import { bumpBetween, lowestVersion, type VersionBump } from './version-bump';

const YARN_MIRROR = 'registry.yarnpkg.com';

/** The dependencies that differ between two states of a folder. `registry` is the default registry's origin. */
export function compareSides(before: ProjectState, after: ProjectState, registry: string): Comparison {
  const defaultHost = new URL(registry).host;
  const hostOf = (host = defaultHost): string => (host === YARN_MIRROR ? defaultHost : host);

  const folders = [before, after]
    .flatMap((side) => side.lockfile?.workspaces ?? [])
    .map(({ folder }) => folder);
  const oldReleases = lockedVersionsOf(before.lockfile, new Set(folders));
  const newReleases = lockedVersionsOf(after.lockfile, new Set(folders));
  const oldDeclared = declaredBy(before, directDependenciesOf(oldReleases.values()));
  const newDeclared = declaredBy(after, directDependenciesOf(newReleases.values()));

  // Deleting a lockfile removes no dependency while the manifests stay.
  const isUnlocked = !after.lockfile && Boolean(after.manifests?.size);
  const copies = copyChanges(oldReleases, newReleases, {
    before: before.lockfile,
    after: after.lockfile,
    hostOf,
  });
  const versions = versionChanges(oldReleases, newReleases);
  const moves = [...copies.moves, ...versions.flatMap((draft) => moveIn(draft, hostOf) ?? [])];
  const lockDrafts = isUnlocked
    ? []
    : withSwaps(
        [...versions.filter((draft) => !moveIn(draft, hostOf)), ...copies.drafts],
        before,
        after,
        oldReleases,
      );
  const shown = new Set(lockDrafts.flatMap(directIdsOf));
  const drafts = [
    ...lockDrafts.map((draft) => withDeclarations(draft, oldDeclared, newDeclared, !before.lockfile)),
    ...manifestChanges(oldDeclared, newDeclared, shown).filter(
      (draft) => !isUnlistedWorkspace(draft, before, after),
    ),
  ];

  const known = [
    ...(before.lockfile?.packages ?? []),
    ...[...oldDeclared.values()].map(({ name, state }) => ({ name, ...state })),
  ];
  const changedNames = new Set(drafts.map(({ name }) => name));
  const namesakes = known.filter(({ name }) => changedNames.has(name));
  const knownNames = new Set(namesakes.filter(({ source }) => source === 'registry').map(({ name }) => name));
  const otherNames = new Set(namesakes.map(({ name }) => name));
  const knownHosts = new Set(
    [undefined, ...new Set(known.map(({ host }) => host))].map((host) => hostOf(host)),
  );

  const followsMove = moveFollower(moves, before, after, registry);
  const [viaBefore, viaAfter] = [viaFinder(before, oldReleases), viaFinder(after, newReleases)];
  const rows = joinWorkspaces(drafts).map(({ isOtherCopy, ...draft }): DependencyChange => {
    const { name, from, to } = draft;
    return {
      ...draft,
      change: from && to ? 'changed' : to ? 'added' : 'removed',
      via: draft.direct ? undefined : to ? viaAfter(name, to) : viaBefore(name, from),
      step: bumpOf(from, to),
      // A git or local package of the same name says nothing about the one on the registry.
      nameIsNew: to !== undefined && !(to.source === 'registry' ? knownNames : otherNames).has(name),
      alreadyLocked: to !== undefined && !isOtherCopy && oldReleases.has(lockedVersionId(name, to)),
      integrityChanged: draft.integrityChanged ?? false,
      hostChanged: from !== undefined && to?.host !== undefined && hostOf(from.host) !== hostOf(to.host),
      newHost: knownHosts.has(hostOf(to?.host)) ? undefined : to?.host,
      followsMove: followsMove(draft),
    };
  });
  const newHosts = [...new Set(rows.flatMap((row) => row.newHost ?? []))].sort();
  return {
    rows: rows.sort(inReadingOrder),
    moves,
    newHosts,
    lockfile: lockfileChange(before, after),
  };
}

/** The graph is built only once a row needs it. */
function viaFinder(side: ProjectState, releases: Releases): (name: string, state?: PackageState) => string[] {
  let graph: LockfileGraph | undefined;
  return (name, state) => {
    const release = state && releases.get(lockedVersionId(name, state));
    if (!release || !side.lockfile) return [];
    graph ??= new LockfileGraph(side.lockfile, side);
    return graph.viaOf(release.copies);
  };
}

function directIdsOf({ workspaces, alias, name }: DraftChange): string[] {
  return workspaces.map((workspace) => directDependencyId(workspace, alias ?? name, name));
}

/** Adds the ranges and the kind that only the manifests know. */
function withDeclarations(
  draft: DraftChange,
  before: ReadonlyMap<string, Declared>,
  after: ReadonlyMap<string, Declared>,
  isFirstLockfile: boolean,
): DraftChange {
  const ids = directIdsOf(draft).sort();
  const [old, next] = [before, after].map((side) => ids.map((id) => side.get(id)).find(Boolean));
  const firstLocked = isFirstLockfile ? old?.state : undefined;
  return {
    ...draft,
    from: draft.from ? { ...draft.from, range: old?.state.range } : firstLocked,
    to: draft.to && { ...draft.to, range: next?.state.range },
    kind: (next ?? old)?.kind,
  };
}

/** The same change in several workspaces is one row. */
function joinWorkspaces(drafts: DraftChange[]): DraftChange[] {
  const statesOf = ({ from, to, basis }: DraftChange) =>
    [from, to].map((state) => (basis === 'lockfile' ? state && { ...state, range: undefined } : state));
  const groups = Map.groupBy(drafts, (draft) =>
    JSON.stringify([draft.name, draft.alias, draft.basis, draft.swap, statesOf(draft)]),
  );
  return [...groups.values()].flatMap((group) => {
    const [first] = group.sort((a, b) => compareText(a.workspaces[0] ?? '', b.workspaces[0] ?? ''));
    const workspaces = [...new Set(group.flatMap((draft) => draft.workspaces))].sort();
    return first ? { ...first, workspaces } : [];
  });
}

function bumpOf(from: PackageState | undefined, to: PackageState | undefined): VersionBump | undefined {
  if (!from || !to) return undefined;
  if (from.version && to.version) return bumpBetween(from.version, to.version);
  if (from.source !== 'registry' || to.source !== 'registry') return undefined;
  if (from.range === to.range) return undefined;
  // A range could resolve to any version that it allows, so such a version does not count as a bump.
  const [version, range = ''] = from.version ? [from.version, to.range] : [to.version, from.range];
  if (version && satisfies(version, range, { loose: true })) return undefined;
  return bumpBetween(from.version ?? lowestVersion(from.range), to.version ?? lowestVersion(to.range));
}

function inReadingOrder(a: DependencyChange, b: DependencyChange): number {
  const order = ({ name, alias, from, to, change }: DependencyChange) =>
    [name, alias, (to ?? from)?.version, from?.version, change].join('\0');
  return (
    Number(b.direct) - Number(a.direct) || compareText(a.name, b.name) || compareText(order(a), order(b))
  );
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function lockfileChange(
  { lockfile: old }: ProjectState,
  { lockfile: next }: ProjectState,
): Comparison['lockfile'] {
  if (!old) return next ? 'added' : 'none';
  if (!next) return 'removed';
  return old.format === next.format ? 'kept' : 'switched';
}
