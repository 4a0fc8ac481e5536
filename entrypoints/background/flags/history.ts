import type { Failure } from '@/utils/domain/failure/failure';
import { isRecent } from '@/utils/domain/flags/flags';
import type { HistoryCheck, UnusualRelease } from '@/utils/domain/flags/table';
import {
  changeFlags,
  dependenciesToDate,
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
  const wanted = dependenciesToDate(history, own, now).filter(isPackageName);
  // A popular name is an old one, and its packument is among the largest.
  const popular = wanted.length > 0 ? await popularNames() : [];
  const dates = new Map<string, string>();
  let failure: Failure | null = null;
  await forEachConcurrently(
    wanted.filter((name) => !popular.includes(name)),
    DATES_AT_ONCE,
    async (name) => {
      const read = await reader.attempt(reader.read(firstPublishTime, name));
      if (!read.ok) failure = read.failure;
      else if (read.value) dates.set(name, read.value);
      return 'next';
    },
  );
  return { unusual: unusualReleaseOf(history, own, dates, now), failure };
}

/** Whether a release may be under 30 days old. One with neither a date nor a size is from before 2018. */
export function needsHistory({ published, unpackedSize }: VersionFacts): boolean {
  return published ? isRecent(published, Date.now()) : unpackedSize !== null;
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
