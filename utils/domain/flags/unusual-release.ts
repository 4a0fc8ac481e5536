import { DAY } from '@/utils/lib/days';
import { unique } from '@/utils/lib/lists';
import { type LicensedVersion, licenceKeyOf } from '../package/licence';
import type { PackageHistory, VersionFacts } from '../package/release';
import { compareVersions, previousVersions } from '../versions/versions';
import { isRecent, licenceChangedFlag, provenanceLostSince } from './flags';
import { asidesOf, type FirstPublished, signalsOf, strangers, timeBetween } from './signals';
import type { Flag, UnusualRelease } from './table';

export type ReleaseHistory = Pick<PackageHistory, 'name' | 'versions'>;

const VERSIONS_FOR_SIZE = 5;
/**
 * For this long an unusual release is no yardstick, so that an attacker's next one does not pass for being like
 * it. With the whole 30 days, honest follow-ups would double the alarms.
 */
const ONE_ATTACK = 3 * DAY;

/** Adds `own` to a history that was read before it came out, since so new a release most needs checking. */
export function versionsWith({ versions }: ReleaseHistory, own: VersionFacts): readonly VersionFacts[] {
  if (versions.some(({ version }) => version === own.version)) return versions;
  return [...versions, own].sort((a, b) => compareVersions(a.version, b.version));
}

/** The versions that lead up to `own`, lowest first. Those from `start` on are under 30 days old. */
function lineOf(
  history: ReleaseHistory,
  own: VersionFacts,
  now: number,
): { line: VersionFacts[]; start: number } {
  const line = [...previousVersions(versionsWith(history, own), own.version), own];
  return { line, start: Math.max(1, line.findLastIndex(({ published }) => !isRecent(published, now)) + 1) };
}

/** The dependencies whose first date `unusualReleaseOf` needs. */
export function dependenciesToDate(history: ReleaseHistory, own: VersionFacts, now: number): string[] {
  const { line, start } = lineOf(history, own, now);
  return unique(
    line.slice(start).flatMap((facts, index) => {
      const usual = line[start + index - 1];
      return usual ? strangers({ name: history.name, own: facts, usual }) : [];
    }),
  );
}

/** How a version under 30 days old breaks with its package's history, or null. */
export function unusualReleaseOf(
  history: ReleaseHistory,
  own: VersionFacts,
  firstPublished: FirstPublished,
  now: number,
): UnusualRelease | null {
  if (!isRecent(own.published, now)) return null;
  const { name, versions: all } = history;
  const { line, start } = lineOf(history, own, now);
  const unusual = new Set<VersionFacts>();
  for (const [offset, facts] of line.slice(start).entries()) {
    const recent = line.slice(start - 1, start + offset);
    const accepted = line
      .slice(Math.max(0, start - VERSIONS_FOR_SIZE), start + offset)
      .filter((other) => !unusual.has(other) || timeBetween(other.published, facts.published) > ONE_ATTACK);
    const usual = accepted.at(-1);
    if (!usual) break;
    const lately = accepted.slice(-VERSIONS_FOR_SIZE);
    const comparison = { name, own: facts, usual, lately, recent, all, firstPublished };
    const signals = signalsOf(comparison);
    if (signals.length === 0) continue;
    unusual.add(facts);
    if (facts !== own) continue;
    const lastUsual = (recent.findLast((other) => !unusual.has(other)) ?? usual).version;
    return { name, version: own.version, lastUsual, signals, asides: asidesOf(comparison, signals) };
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
