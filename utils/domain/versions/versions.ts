import compare from 'semver/functions/compare';
import valid from 'semver/functions/valid';
import maxSatisfying from 'semver/ranges/max-satisfying';
import validRange from 'semver/ranges/valid';
import type { DistTag, VersionFacts } from '../package/release';

// Versions from before 2013, such as `1.0.0beta`, parse only loosely.
const LOOSE = { loose: true };

export function isExactVersion(spec: string): boolean {
  return /^\d/.test(spec) && valid(spec, LOOSE) !== null;
}

export function isRange(spec: string): boolean {
  return !isExactVersion(spec) && validRange(spec) !== null;
}

/** Semver order. What is not a version sorts first. */
export function compareVersions(a: string, b: string): number {
  try {
    return compare(a, b, LOOSE);
  } catch {
    return Number(isExactVersion(a)) - Number(isExactVersion(b)) || a.localeCompare(b);
  }
}

/** `latest` where the range allows it, or else the highest match. As in npm, `*` allows even a prerelease there. */
export function resolveSpec(spec: string, versions: string[], distTags: DistTag[]): string | null {
  const tagged = (name: string): string | undefined => distTags.find(({ tag }) => tag === name)?.version;
  const latest = tagged('latest');
  return (
    tagged(spec === '*' ? 'latest' : spec) ??
    (latest ? maxSatisfying([latest], spec, LOOSE) : null) ??
    maxSatisfying(versions, spec, LOOSE)
  );
}

/**
 * The version that npm installs for a spec. It passes over a deprecated one if the range allows another.
 * https://github.com/npm/npm-pick-manifest#algorithm
 */
export function installedFor(
  spec: string,
  versions: string[],
  distTags: DistTag[],
  deprecated: ReadonlySet<string>,
): string | null {
  const live = versions.filter((version) => !deprecated.has(version));
  const liveTags = distTags.filter(({ version }) => !deprecated.has(version));
  return resolveSpec(spec, live, liveTags) ?? resolveSpec(spec, versions, distTags);
}

/** The line of compatible releases that a version is in: `2` for 2.3.1, and `0.4` for 0.4.7. */
export function majorOf(version: string): string {
  const [major = '', minor = ''] = version.split('.');
  return major === '0' ? `0.${minor}` : major;
}

export function isPrerelease(version: string): boolean {
  return /^[\d.]+[^\d.+]/.test(version);
}

/** Prereleases count as releases only where there is nothing else. */
export function releasesAmong(versions: readonly VersionFacts[]): readonly VersionFacts[] {
  const stable = versions.filter(({ version }) => !isPrerelease(version));
  return stable.length > 0 ? stable : versions;
}

/** Whether a lower version was out by the time of this one. Prereleases count only before another prerelease. */
function leadsUpTo(own: VersionFacts, lower: VersionFacts): boolean {
  const wasOut = !own.published || !lower.published || lower.published <= own.published;
  return wasOut && (isPrerelease(own.version) || !isPrerelease(lower.version));
}

/** The versions that lead up to this one, lowest first, as `versions` are. */
export function previousVersions(versions: readonly VersionFacts[], version: string): VersionFacts[] {
  const index = versions.findIndex((facts) => facts.version === version);
  const own = versions[index];
  return own ? versions.slice(0, index).filter((lower) => leadsUpTo(own, lower)) : [];
}

/** The version that a user of the one at `index` most likely came from. */
export function previousAt(versions: readonly VersionFacts[], index: number): VersionFacts | null {
  const own = versions[index];
  for (let at = index - 1; own && at >= 0; at--) {
    const lower = versions[at];
    if (lower && leadsUpTo(own, lower)) return lower;
  }
  return null;
}

export function previousVersion(versions: readonly VersionFacts[], version: string): VersionFacts | null {
  return previousAt(
    versions,
    versions.findIndex((facts) => facts.version === version),
  );
}
