import { needsHistory } from '@/utils/domain/flags/flags';
import type { HistoryCheck } from '@/utils/domain/flags/table';
import type { ReleaseAnswer } from '@/utils/domain/pull/model';
import { releaseSummaryOf } from '@/utils/domain/pull/release-summary';
import { forEachConcurrently } from '@/utils/lib/pool';
import type { WantedRelease } from '@/utils/protocol/pull';
import { REGISTRY_AT_ONCE } from '@/utils/sources/http/client';
import { checkHistory } from '../flags/history';
import { readLookalike } from '../package/lookalike';
import { readRelease, withPublishTime } from '../package/release';
import type { Reader } from '../reader';

/** More loops than requests, so that a free slot never waits for a loop that is reading the cache. */
const AT_ONCE = REGISTRY_AT_ONCE + 9;
/** Each report makes the page rank all its rows again, so a long list gets fewer. In milliseconds. */
const reportInterval = (releases: number): number => Math.min(1000, Math.max(400, releases / 4));

/**
 * Reads the releases in the order given. One under 30 days old comes again with its history. Each failure ends
 * one of the loops, so a dead registry ends them all.
 */
export async function readPullReleases(
  reader: Reader,
  wanted: readonly WantedRelease[],
  report: (fresh: ReleaseAnswer[]) => void,
): Promise<ReleaseAnswer[]> {
  const answers: ReleaseAnswer[] = [];
  let reported = 0;
  const timer = setInterval(() => {
    if (answers.length > reported) report(answers.slice(reported));
    reported = answers.length;
  }, reportInterval(wanted.length));

  try {
    await forEachConcurrently(wanted, AT_ONCE, async ({ name, spec, needsDate, isSuspect }) => {
      const read = await reader.attempt(readRelease(reader, name, spec));
      if (!read.ok) return 'stop';
      const release = read.value && needsDate ? await withPublishTime(reader, read.value) : read.value;
      const isDue = release !== null && needsDate && needsHistory(release);
      const isEstablished = Boolean(release && isSuspect) && !(await readLookalike(reader, name));
      const tell = (history: HistoryCheck): void => {
        answers.push({
          name,
          spec,
          release: release && { ...releaseSummaryOf(release, history), isEstablished },
        });
      };
      tell({ flags: [], isChecked: !isDue });
      if (isDue) tell(await checkHistory(reader, release));
      return 'next';
    });
    return answers;
  } finally {
    clearInterval(timer);
  }
}
