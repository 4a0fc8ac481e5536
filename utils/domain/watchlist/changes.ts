import { bytesOf, type Change, type ChangeDetail } from './records';
import type { Stars } from './stars';

export const MOST_CHANGES = 1000;
const CHANGES_BYTES = 300_000;

const GRAVEST_FIRST: ChangeDetail['kind'][] = [
  'advisory',
  'unpublished',
  'maintainers',
  'deprecated',
  'left',
  'joined',
  'trend',
  'milestone',
  'release',
];

export function changeId({ name, at, news }: Change): string {
  return [at, name, news.kind, news.kind === 'advisory' ? news.id : ''].join(' ');
}

const newestFirst = (a: Change, b: Change): number => Date.parse(b.at) - Date.parse(a.at);

const isMalware = ({ news }: Change): boolean => news.kind === 'advisory' && news.malicious;

const isUnusual = ({ news }: Change): boolean => news.kind === 'release' && news.signals !== undefined;

/** Malware and an unusual release turn the badge red, and may raise a notification. */
export const isAlarmingChange = (change: Change): boolean => isMalware(change) || isUnusual(change);

function isSameRelease(a: Change, b: Change): boolean {
  return (
    a.name === b.name && a.news.kind === 'release' && b.news.kind === 'release' && a.news.to === b.news.to
  );
}

function isSameAdvisory(a: Change, b: Change): boolean {
  return (
    a.name === b.name && a.news.kind === 'advisory' && b.news.kind === 'advisory' && a.news.id === b.news.id
  );
}

export function byImportance(a: Change, b: Change): number {
  const rank = (change: Change): number =>
    isMalware(change) ? -2 : isUnusual(change) ? -1 : GRAVEST_FIRST.indexOf(change.news.kind);
  return rank(a) - rank(b) || newestFirst(a, b);
}

/**
 * The changes of what is still starred, and the alarms about the user's own packages. The others stay stored, so
 * an accidental unstar loses nothing.
 */
export function watchedChanges(changes: readonly Change[], stars: Stars, me: string | null): Change[] {
  const packages = new Set(stars.package);
  return changes.filter((change) => {
    const { name, owner } = change;
    if (packages.has(name) || (owner && stars.owner.includes(owner))) return true;
    return owner === me?.toLowerCase() && isAlarmingChange(change);
  });
}

export function unseenChanges(changes: readonly Change[], stars: Stars, me: string | null): Change[] {
  return watchedChanges(changes, stars, me).filter((change) => !change.seen);
}

/**
 * Adds what a check found. Unseen releases of one package become one entry, but an unusual one stands alone. An advisory that was told by its id
 * alone gains its details, and is news again only if it proves to be malware.
 */
export function addChanges(known: readonly Change[], found: readonly Change[]): Change[] {
  const kept = new Set(known);
  const added = found.map((change) => {
    const told = known.find((other) => isSameAdvisory(other, change));
    if (told) {
      kept.delete(told);
      return isMalware(change) && !isMalware(told) ? change : { ...told, news: change.news };
    }
    if (isUnusual(change)) {
      const same = known.find((other) => isSameRelease(other, change));
      if (same) kept.delete(same);
      return same && isUnusual(same) ? same : change;
    }
    const earlier = known.find(
      (other) =>
        other.name === change.name && !other.seen && other.news.kind === 'release' && !isUnusual(other),
    );
    if (earlier?.news.kind !== 'release' || change.news.kind !== 'release') return change;
    // A rollback to the earlier version stays a separate entry.
    if (earlier.news.from === change.news.to) return change;
    kept.delete(earlier);
    return { ...change, news: { ...change.news, from: earlier.news.from } };
  });
  return boundChanges([...added, ...kept]);
}

/** Trims the list to its limits, dropping seen changes and then the least severe. Sorts newest first. */
export function boundChanges(changes: readonly Change[]): Change[] {
  let bytes = 0;
  const fitting = changes
    .toSorted((a, b) => Number(a.seen) - Number(b.seen) || (a.seen ? newestFirst : byImportance)(a, b))
    .slice(0, MOST_CHANGES)
    .filter((change) => {
      bytes += bytesOf(change);
      return bytes <= CHANGES_BYTES;
    });
  const kept = new Set(fitting);
  return changes.filter((change) => kept.has(change)).sort(newestFirst);
}
