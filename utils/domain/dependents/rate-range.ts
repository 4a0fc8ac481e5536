import Range from 'semver/classes/range';
import minVersion from 'semver/ranges/min-version';
import validRange from 'semver/ranges/valid';
import type { Advisory } from '../advisories/advisory';
import type { PackageHistory } from '../package/release';
import { isAtRisk, rateVersions } from '../versions/risk';
import { compareVersions, installedFor, isPrerelease, majorOf } from '../versions/versions';
import type { RangeVerdict } from './dependent';

const LOOSE = { loose: true };

type Versions = Pick<PackageHistory, 'name' | 'versions' | 'distTags'> & { latest: { version: string } };

/** Rates a package's versions once, to judge many ranges. `advisories` is null if they are not known. */
export function rangeRater(
  { name, versions, distTags, latest }: Versions,
  advisories: readonly Advisory[] | null,
): (spec: string) => RangeVerdict {
  const rated = rateVersions(name, versions, [], advisories ?? []);
  const all = rated.map(({ version }) => version);
  const deprecated = new Set(rated.flatMap((one) => (one.deprecated ? one.version : [])));
  const clean = rated.flatMap((one) => (isAtRisk(one) || isPrerelease(one.version) ? [] : one.version));

  const wayOut = (from: string | undefined): RangeVerdict['moveTo'] => {
    const later = from === undefined ? clean.at(-1) : clean.find((other) => compareVersions(other, from) > 0);
    const version = later ?? clean.at(-1);
    return advisories && version ? { version, isLater: later !== undefined } : null;
  };

  return (spec) => {
    const picked = installedFor(spec, all, distTags, deprecated);
    const range = validRange(spec, LOOSE) === null ? null : new Range(spec, LOOSE);
    const allowed = rated.filter(({ version }) => version === picked || range?.test(version));
    const gets = allowed.find(({ version }) => version === picked);
    const top = allowed.at(-1)?.version ?? (range ? minVersion(range, LOOSE)?.version : undefined);
    const isStuck = allowed.every(isAtRisk);
    return {
      gets: gets
        ? {
            version: gets.version,
            major: majorOf(gets.version),
            deprecated: gets.deprecated,
            advisories: gets.advisories,
            severity: gets.severity,
            malicious: gets.malicious,
          }
        : null,
      isStuck: isStuck || (advisories ? false : null),
      isBehind:
        top !== undefined &&
        majorOf(top) !== majorOf(latest.version) &&
        compareVersions(top, latest.version) < 0,
      moveTo: isStuck ? wayOut(gets?.version ?? top) : null,
    };
  };
}
