import type { Dependent, Omission, Requirement } from '@/utils/domain/dependents/dependent';
import { developsWith, issuesUrlOf, requirementsOn } from '@/utils/domain/dependents/requirements';
import { forEachConcurrently } from '@/utils/lib/pool';
import { dependentManifest } from '@/utils/sources/dependent-manifest';
import type { ListedDependent } from '@/utils/sources/ecosystems';
import { withPublishTime } from '../package/release';
import type { Reader } from '../reader';

const MANIFESTS_AT_ONCE = 8;

type Confirmed = Omit<Dependent, 'requirements'> & { requirements: Requirement[] };
type Outcome = Confirmed | { name: string; why: Omission };

/** Holds each entry against its own latest manifest, and keeps their order. It stops when the registry fails. */
export async function confirmDependents(
  reader: Reader,
  target: string,
  entries: readonly ListedDependent[],
): Promise<Outcome[]> {
  const outcomes = new Map<ListedDependent, Outcome>();
  await forEachConcurrently(entries, MANIFESTS_AT_ONCE, async (entry) => {
    const outcome = await reader.attempt(confirm(reader, target, entry));
    if (outcome.ok) outcomes.set(entry, outcome.value);
    return outcome.ok ? 'next' : 'stop';
  });
  return entries.map((entry) => outcomes.get(entry) ?? { name: entry.name, why: 'unread' });
}

async function confirm(reader: Reader, target: string, entry: ListedDependent): Promise<Outcome> {
  const { name } = entry;
  const manifest = await reader.read(dependentManifest, name);
  if (!manifest) return { name, why: 'false' };
  const requirements = requirementsOn(target, manifest);
  if (requirements.length === 0)
    return { name, why: developsWith(target, manifest) ? 'development' : 'false' };

  const { release } = manifest;
  const listedDate = entry.version === release.version ? entry.published : null;
  return {
    name,
    version: release.version,
    published: release.published ?? listedDate ?? (await withPublishTime(reader, release)).published,
    isDeprecated: release.deprecated !== null,
    issuesUrl: issuesUrlOf(release),
    requirements,
  };
}
