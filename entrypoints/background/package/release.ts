import { FailureError } from '@/utils/domain/failure/failure';
import { lookalikeFlag, releaseFlags } from '@/utils/domain/flags/flags';
import type { Flag } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { installedFor, isExactVersion, isRange, resolveSpec } from '@/utils/domain/versions/versions';
import type { MissingPackage } from '@/utils/protocol/package';
import { publishTime } from '@/utils/sources/deps-dev';
import { exactRelease, packageHistory, taggedRelease, versionList } from '@/utils/sources/registry';
import type { Reader } from '../reader';
import { readLookalike } from './lookalike';

/** Resolves a version, a dist-tag or a range for exactly that name, without fetching the full packument. */
export async function readRelease(
  reader: Reader,
  name: string,
  spec: string = 'latest',
): Promise<Release | null> {
  if (isExactVersion(spec)) {
    const [latest] = await reader.peekMany(taggedRelease, [{ name, version: 'latest' }]);
    return latest?.version === spec ? latest : reader.read(exactRelease, { name, version: spec });
  }
  if (!isRange(spec)) return reader.read(taggedRelease, { name, version: spec });

  const latest = await readRelease(reader, name);
  if (!latest) return null;
  const allowsLatest = resolveSpec(spec, [latest.version], [{ tag: 'latest', version: latest.version }]);
  if (allowsLatest && !latest.deprecated) return latest;
  const list = await reader.read(versionList, name);
  const version = list && installedFor(spec, list.versions, list.distTags, new Set(list.deprecated));
  return version ? readRelease(reader, name, version) : null;
}

export type ReleaseLookup = { status: 'found'; release: Release } | MissingPackage;

/** As `readRelease`, but it falls back on lower case, and tells why there is no such release. */
export async function findRelease(reader: Reader, name: string, spec: string | null): Promise<ReleaseLookup> {
  const release = await readRelease(reader, name, spec ?? 'latest');
  if (release) return { status: 'found', release };

  // With no `latest`, the packument is absent, the stub of an unpublished package, or one without tags.
  const tagged = await readRelease(reader, name);
  const history = tagged ? null : await reader.read(packageHistory, name);
  const latest = tagged ?? history?.latest;
  if (latest && (spec ?? 'latest') === 'latest') return { status: 'found', release: latest };
  if (latest) return { status: 'no-version', name, latest: latest.version };
  if (history?.unpublished) return { status: 'unpublished', when: history.unpublished };
  return name === name.toLowerCase()
    ? { status: 'not-found' }
    : findRelease(reader, name.toLowerCase(), spec);
}

/** The release with its date, from the cheapest source that has it. */
export async function withPublishTime(reader: Reader, release: Release): Promise<Release> {
  if (release.published) return release;
  const { name, version } = release;
  const fromDepsDev = await reader.read(publishTime, { name, version }).catch((error: unknown) => {
    if (error instanceof FailureError) return null;
    throw error;
  });
  if (fromDepsDev) return { ...release, published: fromDepsDev };
  const history = await reader.attempt(reader.read(packageHistory, name));
  const facts = history.ok ? history.value?.versions.find((other) => other.version === version) : null;
  return { ...release, published: facts?.published ?? null };
}

/** The warnings that need neither advisories nor the package's history. */
export async function localFlags(reader: Reader, release: Release): Promise<Flag[]> {
  const famous = await readLookalike(reader, release.name);
  return [...releaseFlags(release, Date.now()), ...(famous ? [lookalikeFlag(famous)] : [])];
}

/** Throws "not found" for null. Call it before sending a name to a third party, to confirm it is public. */
export async function requirePublished<T>(lookup: Promise<T | null>): Promise<T> {
  const found = await lookup;
  if (found === null) throw new FailureError({ kind: 'not-found', service: 'registry' });
  return found;
}
