import type { DraftChange, HostMove, PatchChange, Weakening } from './change';
import { type IntegrityVerdict, integrityJudge, strengthOf, strongestAlgorithm } from './integrity';
import { copyDraft } from './lock-changes';
import type { LockedVersion, Releases } from './locked-versions';
import type { LockedPackage, Lockfile } from './model';

export interface CopyContext {
  before: Lockfile | undefined;
  after: Lockfile | undefined;
  /** Gives the default registry one name, also where the host is absent. */
  hostOf(host?: string): string;
}

export interface CopyChanges {
  drafts: DraftChange[];
  moves: HostMove[];
}

/** Finds what changed about a known version: its hash, its address, its patch, or the contents of its tarball. */
export function copyChanges(before: Releases, after: Releases, context: CopyContext): CopyChanges {
  const found: CopyChanges = { drafts: [], moves: [] };
  for (const release of after.values()) {
    const old = before.get(release.id);
    // This is the fast path: nearly every version has one copy, which is unchanged.
    const isSingle = release.copies.length === 1 && old?.copies.length === 1;
    if (isSingle && isSameCopy(old.main, release.main) && !old.main.patch && !release.main.patch) continue;
    const drafts = compareCopies(old, release, context, found.moves);
    const patch = old && patchChange(old, release, context);
    if (patch) drafts[0] = { ...(drafts[0] ?? copyDraft(old.main, release.main)), patch };
    found.drafts.push(...drafts);
  }
  return found;
}

function compareCopies(
  old: LockedVersion | undefined,
  release: LockedVersion,
  context: CopyContext,
  moves: HostMove[],
): DraftChange[] {
  const { hostOf } = context;
  // A new release has a row already, for its main copy.
  const trusted = old?.copies ?? [release.main];
  if (
    trusted.length === 1 &&
    release.copies.every((copy) => trusted.some((known) => isSameCopy(known, copy)))
  )
    return [];
  const judge = integrityJudge(trusted.map((copy) => copy.integrity).join(' '));
  const hosts = new Set(trusted.map((copy) => hostOf(copy.host)));
  const addresses = new Set(trusted.map((copy) => copy.resolved));

  return release.copies.flatMap((copy) => {
    const row = { ...copyDraft(old?.main, copy), isOtherCopy: true };
    const verdict = old && copy.checksum ? compareChecksums(old.main, copy) : judge(copy.integrity);
    if (old && isRepacked(old.main, copy, verdict)) return row;

    const weakening = old && weakeningOf(old, release, copy, context);
    const changedHost = copy.host !== undefined && !hosts.has(hostOf(copy.host));
    if (old && changedHost && verdict === 'same' && !weakening) {
      moves.push({
        name: copy.name,
        version: copy.version ?? '',
        from: old.main.host,
        to: hostOf(copy.host),
      });
      return [];
    }
    // One host can serve the registries of many owners, so a new path there can be a new source.
    const changedPath = hostOf(copy.host) !== hostOf() && !addresses.has(copy.resolved) && verdict !== 'same';
    if (verdict !== 'different' && !changedHost && !changedPath && !weakening) return [];
    return { ...row, weakening, integrityChanged: old !== undefined && verdict === 'different' };
  });
}

function isSameCopy(a: LockedPackage, b: LockedPackage): boolean {
  return (
    a.integrity === b.integrity &&
    a.resolved === b.resolved &&
    a.version === b.version &&
    a.isBundled === b.isBundled &&
    a.checksum?.hash === b.checksum?.hash
  );
}

function compareChecksums(
  { checksum: old }: LockedPackage,
  { checksum: next }: LockedPackage,
): IntegrityVerdict {
  if (!old?.hash || old.cacheKey !== next?.cacheKey || old.hash.length !== next.hash?.length)
    return 'incomparable';
  return old.hash === next.hash ? 'same' : 'different';
}

/** A tarball that is known by its path or address may hold another version than it did. */
function isRepacked(old: LockedPackage, copy: LockedPackage, verdict: IntegrityVerdict): boolean {
  if (copy.source !== 'file' && copy.source !== 'url') return false;
  if (old.version && copy.version) return old.version !== copy.version;
  // Bun and npm 6 record no version for it. The new file is part of the pull request, for all to see.
  return copy.source === 'file' && verdict === 'different';
}

function weakeningOf(
  old: LockedVersion,
  release: LockedVersion,
  copy: LockedPackage,
  { before, after, hostOf }: CopyContext,
): Weakening | undefined {
  const fetched = old.copies.filter(({ isBundled }) => !isBundled);
  if (copy.isBundled || fetched.length === 0) return undefined;
  if (copy.resolved?.startsWith('http:')) {
    const sameHost = fetched.filter(({ host }) => hostOf(host) === hostOf(copy.host));
    const wasSecure = sameHost.length > 0 && !sameHost.some(({ resolved }) => resolved?.startsWith('http:'));
    if (wasSecure) return { kind: 'plain-http' };
  }
  if (copy.checksum) {
    const { hash, cacheKey, isWritten } = copy.checksum;
    // After a change of cache key, Yarn keeps an old checksum until it fetches that package again.
    const isCarriedOver = isWritten && cacheKey !== old.main.checksum?.cacheKey;
    return old.main.checksum?.hash && !hash && !isCarriedOver ? { kind: 'hash-dropped' } : undefined;
  }

  // Every format but Yarn Berry's hashes a registry's tarballs. They differ in which others they hash.
  const isSameFormat = before?.format === after?.format && before?.formatVersion === after?.formatVersion;
  if (after?.format === 'yarn-berry' || (copy.source !== 'registry' && !isSameFormat)) return undefined;
  const strengths = fetched.map(({ integrity }) => strengthOf(integrity));
  const strongest = Math.max(...strengths);
  // A copy that was as weak before is not news, unless it took the place of the strong one.
  const keepsStrongest = release.copies.some(({ integrity }) => strengthOf(integrity) >= strongest);
  if (strengthOf(copy.integrity) >= (keepsStrongest ? Math.min(...strengths) : strongest)) return undefined;
  const [from, to] = [fetched[strengths.indexOf(strongest)], copy].map((one) =>
    strongestAlgorithm(one?.integrity),
  );
  return from && to ? { kind: 'weaker-hash', from, to } : { kind: 'hash-dropped' };
}

function patchChange(
  old: LockedVersion,
  release: LockedVersion,
  { before, after }: CopyContext,
): PatchChange | undefined {
  // npm and Yarn classic leave patches to other tools, so a switch says nothing about them.
  if (before?.format !== after?.format) return undefined;
  const [from, to] = [old, release].map(({ copies }) => copies.find(({ patch }) => patch)?.patch);
  if (!from) return to && { change: 'added', path: to.path };
  if (!to) return { change: 'removed', path: from.path };
  // pnpm 10 changed its algorithm, and each format of Yarn has its own.
  const isComparable =
    before?.formatVersion === after?.formatVersion && from.hash?.length === to.hash?.length;
  const differs = to.hash ? from.hash !== to.hash : from.path !== to.path;
  return isComparable && differs ? { change: 'changed', path: to.path } : undefined;
}
