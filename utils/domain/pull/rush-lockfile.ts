import maxSatisfying from 'semver/ranges/max-satisfying';
import type { DirectUse, LockedPackage, Lockfile } from '../lockfile/model';
import { resolveRelativePath } from '../lockfile/origin';
import type { Manifest } from '../manifest/package-json';

/** Without pnpm's workspaces, Rush packs each project's dependencies into a tarball under this scope. */
const isStandIn = ({ name, source }: LockedPackage): boolean =>
  name.startsWith('@rush-temp/') && source !== 'registry';

/**
 * A Rush lockfile as if it lay beside `rush.json`. Its paths start in the folder `temp`, which is no project.
 * `projects` are the folders of all projects, since one subspace may refer to those of another.
 */
export function fromRushRoot(
  lockfile: Lockfile,
  temp: string,
  manifests: ReadonlyMap<string, Manifest>,
  projects: readonly string[],
): Lockfile {
  const moved = (path: string): string => resolveRelativePath(temp, path);
  const hasStandIns = lockfile.packages.some(isStandIn);
  const declared = hasStandIns ? declaredUses(lockfile.packages, manifests) : undefined;
  const listedIn = new Map(lockfile.listedIn);
  const movedUse = (use: DirectUse): DirectUse => {
    const copy = { ...use, workspace: moved(use.workspace) };
    listedIn.set(copy, lockfile.listedIn.get(use) ?? []);
    return copy;
  };
  const movedPackage = (locked: LockedPackage): LockedPackage => {
    const uses = declared
      ? (declared.get(locked) ?? [])
      : locked.uses.flatMap((use) => (use.workspace ? movedUse(use) : []));
    const isLocal = locked.source === 'folder' || locked.source === 'file';
    const resolved = isLocal && locked.resolved ? moved(locked.resolved) : locked.resolved;
    return { ...locked, resolved, uses, direct: uses.length > 0 || (hasStandIns && locked.direct) };
  };
  const kept = new Map(
    lockfile.packages.filter((locked) => !isStandIn(locked)).map((locked) => [locked, movedPackage(locked)]),
  );
  const edges: Lockfile['edges'] = () =>
    lockfile.edges().flatMap((edge) => {
      const [from, to] = [kept.get(edge.from), kept.get(edge.to)];
      return from && to ? { ...edge, from, to } : [];
    });
  const listed = hasStandIns
    ? []
    : lockfile.workspaces.flatMap(({ folder }) => (folder ? moved(folder) : []));
  const workspaces = [...new Set(['', ...listed, ...projects])].map((folder) => ({ folder }));
  const links = lockfile.links.map((link) => ({ ...link, workspace: moved(link.workspace) }));
  const redirects = lockfile.redirects.map((redirect) =>
    redirect.workspace === undefined ? redirect : { ...redirect, workspace: moved(redirect.workspace) },
  );
  return { ...lockfile, workspaces, packages: [...kept.values()], links, redirects, edges, listedIn };
}

/** Takes each dependency for the highest locked version that its range allows. */
function declaredUses(
  packages: readonly LockedPackage[],
  manifests: ReadonlyMap<string, Manifest>,
): Map<LockedPackage, DirectUse[]> {
  const byName = Map.groupBy(packages, ({ name }) => name);
  const uses = new Map<LockedPackage, DirectUse[]>();
  for (const [workspace, { dependencies }] of manifests) {
    for (const { key, kind, spec } of dependencies) {
      if (kind === 'peerDependencies') continue;
      const copies = byName.get(spec.type === 'registry' ? spec.name : key) ?? [];
      const versions = copies.flatMap(({ version }) => version ?? []);
      const best = spec.type === 'registry' && !spec.isTag && maxSatisfying(versions, spec.range, true);
      const locked = copies.find(({ version, source }) =>
        best === false ? source === spec.type : version === best,
      );
      if (locked) uses.set(locked, [...(uses.get(locked) ?? []), { workspace, key }]);
    }
  }
  return uses;
}
