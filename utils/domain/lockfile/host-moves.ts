import { isPublicRegistry } from '../registry/public-hosts';
import type { DraftChange, HostMove, ProjectState } from './change';
import { compareIntegrity, strengthOf } from './integrity';

/** A proxy with paths of its own design looks like any other address, but the hash still shows a move. */
export function moveIn(
  { name, from, to }: DraftChange,
  hostOf: (host?: string) => string,
): HostMove | undefined {
  if (!from?.version || from.version !== to?.version || !to.host || hostOf(from.host) === hostOf(to.host))
    return undefined;
  const isSame =
    compareIntegrity(from.integrity, to.integrity) === 'same' &&
    strengthOf(to.integrity) >= strengthOf(from.integrity);
  return isSame ? { name, version: from.version, from: from.host, to: to.host } : undefined;
}

/**
 * Tells whether a version that is updated or added only comes along with a move between private hosts. One
 * package that moves does not vouch for a host: the old host must be left altogether, or the new one known.
 */
export function moveFollower(
  moves: readonly HostMove[],
  before: ProjectState,
  after: ProjectState,
  registry: string,
): (draft: DraftChange) => boolean {
  const hostsOf = ({ lockfile }: ProjectState): Set<string | undefined> =>
    new Set(lockfile?.packages.map(({ host }) => host));
  const isPrivate = (host: string | undefined): boolean =>
    host !== undefined && !isPublicRegistry(host, registry);
  const proxyMoves = moves.filter(({ from, to }) => isPrivate(from) && isPrivate(to));
  if (proxyMoves.length === 0) return () => false;
  const remaining = hostsOf(after);
  const replaced = new Map(
    proxyMoves.filter(({ from }) => !remaining.has(from)).map(({ from, to }) => [from, to]),
  );
  const successors = new Set(replaced.values());
  // Some feeds spread their tarballs over several hosts, anew at each install.
  const rotating = new Set(proxyMoves.flatMap(({ from, to }) => [from, to])).intersection(hostsOf(before));

  return ({ from, to }) => {
    // A version that stays has only its hash to vouch for it.
    if (to?.source !== 'registry' || to.host === undefined || from?.version === to.version) return false;
    if (!from) return successors.has(to.host);
    return replaced.get(from.host) === to.host || (rotating.has(from.host) && rotating.has(to.host));
  };
}
