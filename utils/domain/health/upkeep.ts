import { DAY, dayOf, daysBetween } from '@/utils/lib/days';
import { median, unique } from '@/utils/lib/lists';
import type { Flag } from '../flags/table';
import { changeFlags, versionsWith } from '../flags/unusual-release';
import type { PackageHistory, VersionFacts } from '../package/release';
import { previousVersion, releasesAmong } from '../versions/versions';

/** How often a package is released. Prereleases count only where it has nothing else. */
export interface Cadence {
  inLastYear: number;
  /** When the most recent release came out, in any major version. */
  last: string;
  /** The median number of days between recent release days. Null if there are too few releases. */
  usualGap: number | null;
}

/** What the version history tells about one version, and about the package. */
export interface Upkeep {
  previous: VersionFacts | null;
  /** What changed for the worse with this version. */
  flags: Flag[];
  /** Null when the registry dates none of the versions. */
  cadence: Cadence | null;
  /** Null if the cached history is older than the version being checked. */
  latest: string | null;
  /** The package's current maintainers, which may differ from those of the version. */
  maintainers: string[];
}

const RECENT_GAPS = 10;
const FEWEST_GAPS = 3;

export function upkeepOf(history: PackageHistory, own: VersionFacts, now: number): Upkeep {
  const versions = versionsWith(history, own);
  const isListed = versions === history.versions;
  return {
    previous: previousVersion(versions, own.version),
    flags: changeFlags(history, own, now),
    cadence: cadenceOf(versions, now),
    latest: isListed ? (history.latest?.version ?? null) : null,
    maintainers: history.maintainers,
  };
}

export function cadenceOf(versions: readonly VersionFacts[], now: number): Cadence | null {
  const times = releasesAmong(versions)
    .flatMap(({ published }) => published ?? [])
    .sort();
  const last = times.at(-1);
  if (!last) return null;
  // One fix is often published for several major versions on the same day, so each day counts once.
  const days = unique(times.map(dayOf)).slice(-RECENT_GAPS - 1);
  const gaps = days.slice(1).map((day, index) => daysBetween(days[index] ?? day, day));
  return {
    inLastYear: times.filter((time) => now - Date.parse(time) < 365 * DAY).length,
    last,
    usualGap: gaps.length < FEWEST_GAPS ? null : Math.round(median(gaps)),
  };
}
