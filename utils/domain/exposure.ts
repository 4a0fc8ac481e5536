import { type Advisory, affects } from './advisory';
import { sum } from './lists';
import type { VersionFacts } from './release';
import { compareVersions, isPrerelease, majorOf } from './versions';

/** Last week's downloads of one version. */
export interface VersionCount {
  version: string;
  downloads: number;
}

export interface ExposedVersion extends VersionCount {
  deprecated: boolean;
  advisories: string[];
  /** The lowest later stable version that is neither deprecated nor under an advisory. */
  upgrade: string | null;
}

export interface Exposure {
  /** Null under the floor, where mirrors that fetch every version decide the share. */
  share: number | null;
  total: number;
  /** Most downloaded first. */
  versions: ExposedVersion[];
}

export const SHARE_FLOOR = 1000;

export function totalOf(counts: readonly VersionCount[]): number {
  return sum(counts.map((count) => count.downloads));
}

/** The share of last week's downloads in the same major as `version`, or null under the floor. */
export function majorShare(counts: readonly VersionCount[], version: string): number | null {
  const total = totalOf(counts);
  const major = majorOf(version);
  return total < SHARE_FLOOR
    ? null
    : totalOf(counts.filter((count) => majorOf(count.version) === major)) / total;
}

/** `versions` come lowest first. A counted version that is gone from the registry can still be under an advisory. */
export function exposureOf(
  name: string,
  counts: readonly VersionCount[],
  versions: readonly VersionFacts[],
  advisories: readonly Advisory[],
): Exposure {
  const standing = advisories.filter((advisory) => !advisory.withdrawn);
  const deprecated = new Set(versions.flatMap((facts) => (facts.deprecated ? facts.version : [])));
  const advisoriesOn = (version: string): string[] =>
    standing.filter((advisory) => affects(advisory, name, version)).map((advisory) => advisory.id);
  const clean = versions
    .map((facts) => facts.version)
    .filter(
      (version) => !isPrerelease(version) && !deprecated.has(version) && advisoriesOn(version).length === 0,
    );

  const exposed = counts
    .filter((count) => count.downloads > 0)
    .map((count) => ({
      ...count,
      deprecated: deprecated.has(count.version),
      advisories: advisoriesOn(count.version),
    }))
    .filter((count) => count.deprecated || count.advisories.length > 0)
    .map((count) => ({ ...count, upgrade: firstAbove(clean, count.version) }))
    .sort((a, b) => b.downloads - a.downloads);
  const total = totalOf(counts);
  return { share: total < SHARE_FLOOR ? null : totalOf(exposed) / total, total, versions: exposed };
}

function firstAbove(sorted: readonly string[], version: string): string | null {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareVersions(sorted[middle] ?? '', version) > 0) high = middle;
    else low = middle + 1;
  }
  return sorted[low] ?? null;
}
