import type { Failure } from '@/utils/domain/failure/failure';
import { needsHistory } from '@/utils/domain/flags/flags';
import type { HistoryCheck, UnusualRelease } from '@/utils/domain/flags/table';
import {
  changeFlags,
  type ReleaseHistory,
  unusualFlag,
  unusualReleaseOf,
} from '@/utils/domain/flags/unusual-release';
import { isPackageName } from '@/utils/domain/package/names';
import type { Release, VersionFacts } from '@/utils/domain/package/release';
import { forEachConcurrently } from '@/utils/lib/pool';
import { popularNames } from '@/utils/sources/popular-names';
import { firstPublishTime, packageHistory } from '@/utils/sources/registry';
import { requirePublished, withPublishTime } from '../package/release';
import type { Reader } from '../reader';

const DATES_AT_ONCE = 4;

export interface Judgement {
  unusual: UnusualRelease | null;
  /** Why a new dependency's age is unknown. The other signals stand. */
  failure: Failure | null;
}

/** Holds a version against a history that has been read. It fetches the age of each new dependency. */
export async function judgeRelease(
  reader: Reader,
  history: ReleaseHistory,
  own: VersionFacts,
  now: number = Date.now(),
): Promise<Judgement> {
  const dates = new Map<string, string | undefined>();
  let failure: Failure | null = null;
  // The rule asks only for the dates that it needs, and each date can change what it compares next.
  for (;;) {
    const lacking = new Set<string>();
    const get = (name: string): string | undefined => {
      if (!dates.has(name)) lacking.add(name);
      return dates.get(name);
    };
    const unusual = unusualReleaseOf(history, own, { get }, now);
    if (lacking.size === 0) return { unusual, failure };
    const popular = await popularNames();
    await forEachConcurrently([...lacking], DATES_AT_ONCE, async (name) => {
      dates.set(name, undefined);
      // A popular name is an old one, and its packument is among the largest.
      if (!isPackageName(name) || popular.includes(name)) return 'next';
      const read = await reader.attempt(reader.read(firstPublishTime, name));
      if (read.ok) dates.set(name, read.value ?? undefined);
      else failure = read.failure;
      return 'next';
    });
  }
}

/** The flags that need the full packument, which is read only for a release under 30 days old. */
export async function checkHistory(reader: Reader, undated: Release): Promise<HistoryCheck> {
  const release = needsHistory(undated) ? await withPublishTime(reader, undated) : undated;
  if (!needsHistory(release)) return { flags: [], isChecked: true };
  const history = await reader.attempt(requirePublished(reader.read(packageHistory, release.name)));
  if (!history.ok) return { flags: [], isChecked: false };
  if (!release.published) return { flags: [], isChecked: true };
  const { unusual, failure } = await judgeRelease(reader, history.value, release);
  const flags = [
    ...(unusual ? [unusualFlag(unusual)] : []),
    ...changeFlags(history.value, release, Date.now()),
  ];
  return { flags, isChecked: failure === null };
}
