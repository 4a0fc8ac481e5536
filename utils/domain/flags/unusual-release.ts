import { DAY, HOUR } from '@/utils/lib/days';
import { type LicensedVersion, licenceKeyOf } from '../package/licence';
import type { PackageHistory, VersionFacts } from '../package/release';
import { compareVersions, previousVersions } from '../versions/versions';
import { isRecent, licenceChangedFlag, provenanceLostSince, RECENT_FOR } from './flags';
import { asidesOf, type FirstPublished, type ReleaseContext, signalsOf, timeBetween } from './signals';
import type { Flag, UnusualRelease } from './table';

export type ReleaseHistory = Pick<PackageHistory, 'name' | 'versions'>;

const VERSIONS_FOR_SIZE = 5;
/**
 * For this long an unusual release is no yardstick, so that an attacker's next one does not pass for being like
 * it. With the whole 30 days, honest follow-ups would double the alarms.
 */
const ONE_ATTACK = 3 * DAY;
/** The signal `publisher` carries over only this long, since an honest new maintainer goes on publishing too. */
const ONE_SITTING = 4 * HOUR;

/** Adds `own` to a history that was read before it came out, since so new a release most needs checking. */
export function versionsWith({ versions }: ReleaseHistory, own: VersionFacts): readonly VersionFacts[] {
  if (versions.some(({ version }) => version === own.version)) return versions;
  return [...versions, own].sort((a, b) => compareVersions(a.version, b.version));
}

/** Such as `1.2.0-beta` or `0.0.0-nightly`. Null for a release, and for a prerelease with no such word. */
const channelOf = ({ version }: VersionFacts): string | null =>
  /^[\d.]+-[a-z]+(?=[.-])/i.exec(version)?.[0] ?? null;

/** Nightly builds are often named by their commit, so those of one channel are taken in the order of their dates. */
function versionsBefore(versions: readonly VersionFacts[], own: VersionFacts): VersionFacts[] {
  const lower = previousVersions(versions, own.version);
  const channel = channelOf(own);
  if (channel === null) return lower;
  const siblings = versions
    .filter(
      (other) =>
        other.version !== own.version &&
        channelOf(other) === channel &&
        timeBetween(other.published, own.published) > 0,
    )
    .sort((a, b) => timeBetween(b.published, a.published));
  return [...lower.filter((other) => channelOf(other) !== channel), ...siblings];
}

/** The versions that lead up to `own`, lowest first. Those from `start` on are under 30 days old. */
function lineOf(
  history: ReleaseHistory,
  own: VersionFacts,
  now: number,
): { line: VersionFacts[]; start: number } {
  const line = [...versionsBefore(versionsWith(history, own), own), own];
  return { line, start: Math.max(1, line.findLastIndex(({ published }) => !isRecent(published, now)) + 1) };
}

/** How a version under 30 days old breaks with its package's history, or null. */
export function unusualReleaseOf(
  history: ReleaseHistory,
  own: VersionFacts,
  firstPublished: FirstPublished,
  now: number,
): UnusualRelease | null {
  const { line, start } = lineOf(history, own, now);
  const lastSettled = line[start - 1];
  if (!lastSettled || !isRecent(own.published, now)) return null;
  const { name, versions: all } = history;
  const settled = line.slice(Math.max(0, start - VERSIONS_FOR_SIZE), start);
  const recent = line.slice(start);

  /** Holds a recent version against the last before it that `isYardstick`. */
  const contextOf = (
    facts: VersionFacts,
    isYardstick: (other: VersionFacts) => boolean,
    oneSitting: number,
  ): ReleaseContext => {
    const earlier = recent.slice(0, recent.indexOf(facts));
    const lately = [...settled, ...earlier.filter(isYardstick)].slice(-VERSIONS_FOR_SIZE);
    const usual = lately.at(-1) ?? lastSettled;
    return {
      name,
      own: facts,
      usual,
      lately,
      recent: [lastSettled, ...earlier],
      all,
      firstPublished,
      oneSitting,
    };
  };

  const unusual = new Set<VersionFacts>();
  for (const facts of recent) {
    const isYardstick = (other: VersionFacts): boolean =>
      !unusual.has(other) || timeBetween(other.published, facts.published) > ONE_ATTACK;
    const context = contextOf(facts, isYardstick, ONE_SITTING);
    const signals = signalsOf(context);
    if (signals.length === 0) continue;
    unusual.add(facts);
    if (facts !== own) continue;

    // A version that passed only for being like an unusual one is not the one to go back to.
    const clean = new Set<VersionFacts>();
    for (const other of recent.filter((each) => !unusual.has(each))) {
      if (signalsOf(contextOf(other, (each) => clean.has(each), RECENT_FOR)).length === 0) clean.add(other);
    }
    const lastUsual = ([...clean].at(-1) ?? lastSettled).version;
    return { name, version: own.version, lastUsual, signals, asides: asidesOf(context, signals) };
  }
  return null;
}

export function unusualFlag(unusual: UnusualRelease): Flag {
  const sentences = unusual.signals.map(({ sentence }) => sentence);
  const reason = `${sentences.join(' ')} The last usual version is ${unusual.lastUsual}.`;
  return { kind: 'unusual-release', label: 'Unusual release', reason, unusual };
}

/** What changed for the worse with this version, at any age. These need nothing but the history. */
export function changeFlags(history: ReleaseHistory, own: VersionFacts, now: number): Flag[] {
  const { line, start } = lineOf(history, own, now);
  const recent = line.slice(Math.max(0, Math.min(start, line.length - 1) - 1), -1);
  const previous = recent.at(-1);
  const licensed = (facts: VersionFacts): LicensedVersion => ({
    ...facts,
    licenceKey: licenceKeyOf(facts.license),
  });
  const flags = [
    provenanceLostSince(recent, own),
    previous && licenceChangedFlag(licensed(previous), licensed(own)),
  ];
  return flags.flatMap((flag) => flag ?? []);
}
