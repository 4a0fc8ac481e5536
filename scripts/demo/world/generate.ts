import { daysAgo } from '../../stand-in/world/days.ts';
import type { VersionSpec } from '../../stand-in/world/specs.ts';

/** A fraction in [0, 1) that depends on the key alone. */
export function chance(key: string): number {
  let hash = 2166136261;
  for (const character of key) hash = Math.imul(hash ^ character.charCodeAt(0), 16777619);
  hash = Math.imul(hash ^ (hash >>> 15), 2246822507);
  hash = Math.imul(hash ^ (hash >>> 13), 3266489909);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

export interface Curve {
  /** Downloads in a recent week. */
  weekly: number;
  /** Days since the first release. */
  age: number;
  /** Today's downloads as a multiple of those a year ago. */
  yearlyGrowth: number;
  /** The last week against what the curve alone would give. */
  lastWeek?: number;
  /** How many days ago a runaway build multiplied one day's count. */
  spikeAge?: number;
}

const SUNDAY_TO_SATURDAY = [0.48, 1.14, 1.26, 1.27, 1.22, 1.08, 0.55];

/** A slow swell, so that weeks differ from each other as well as days. */
function swell(seed: string, age: number): number {
  const [index, along] = [Math.floor(age / 23), (age % 23) / 23];
  return 0.94 + 0.12 * (chance(`${seed}~${index}`) * (1 - along) + chance(`${seed}~${index + 1}`) * along);
}

export function dailyDownloads(seed: string, curve: Curve): (day: string, age: number) => number {
  return (day, age) => {
    if (age > curve.age) return 0;
    const adoption = Math.min(1, (curve.age - age + 1) / Math.min(curve.age, 400)) ** 1.5;
    const level = (curve.weekly / 7) * curve.yearlyGrowth ** (-age / 365) * adoption;
    const rhythm = SUNDAY_TO_SATURDAY[new Date(day).getUTCDay()] ?? 1;
    const holiday = /-(12-2[4-9]|12-3.|01-01)$/.test(day) ? 0.6 : 1;
    const event = age === curve.spikeAge ? 32 : age < 7 ? (curve.lastWeek ?? 1) : 1;
    const noise = 0.96 + 0.08 * chance(`${seed}:${age}`);
    return Math.max(1, level * rhythm * holiday * event * noise * swell(seed, age));
  };
}

export interface History {
  majors: number;
  /** Minor releases in each major. Each has up to three patches. */
  minors: number;
  /** Days since the last release. */
  idle: number;
  size?: number;
}

export function releaseHistory(seed: string, age: number, history: History): VersionSpec[] {
  const versions: string[] = [];
  for (let major = 1; major <= history.majors; major++) {
    for (let minor = 0; minor < history.minors; minor++) {
      const patches = Math.floor(chance(`${seed}@${major}.${minor}`) * 4);
      for (let patch = 0; patch <= patches; patch++) versions.push(`${major}.${minor}.${patch}`);
    }
  }
  const last = versions.length - 1;
  // Counts end two days ago, and a package's first count follows its first release.
  const span = age + 3 - history.idle;
  return versions.map((version, index) => {
    const position =
      index === last ? 1 : index === 0 ? 0 : (index + 0.8 * chance(seed + version) - 0.4) / last;
    return {
      version,
      published: daysAgo(history.idle + span * (1 - position)),
      size: Math.round((history.size ?? 30_000) * (0.4 + 0.6 * position)),
    };
  });
}

/**
 * Shares out a week's downloads: most go to the last release of each major, and each older major
 * keeps `retention` times as many as the next.
 */
export function shareByVersion(total: number, versions: string[], retention: number): Record<string, number> {
  let [major, majorWeight, rank] = ['', 1 / retention, 0];
  const weights = versions.toReversed().map((version): [string, number] => {
    if (version.includes('-')) return [version, 0.004];
    const [ownMajor = ''] = version.split('.');
    if (ownMajor !== major) [major, majorWeight, rank] = [ownMajor, majorWeight * retention, 0];
    return [version, majorWeight / (++rank) ** 1.7];
  });
  const sum = weights.reduce((all, [, weight]) => all + weight, 0);
  // Rounding the running sum makes the parts add up to the total.
  let [running, given] = [0, 0];
  return Object.fromEntries(
    weights.map(([version, weight]) => {
      running += weight;
      const count = Math.round((running / sum) * total) - given;
      given += count;
      return [version, count];
    }),
  );
}
