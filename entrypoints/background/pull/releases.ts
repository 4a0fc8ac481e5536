import type { HistoryCheck } from '@/utils/domain/flags/table';
import { integrityFromShasum } from '@/utils/domain/lockfile/integrity';
import { licenceKeyOf } from '@/utils/domain/package/licence';
import type { Release } from '@/utils/domain/package/release';
import type { ReleaseAnswer, ReleaseSummary } from '@/utils/domain/pull/model';
import { forEachConcurrently } from '@/utils/lib/pool';
import type { WantedRelease } from '@/utils/protocol/pull';
import { checkHistory, needsHistory } from '../flags/history';
import { readRelease, withPublishTime } from '../package/release';
import type { Reader } from '../reader';

const AT_ONCE = 8;
/** Each report makes the page rank all its rows again. */
const REPORT_EVERY = 400;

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
  }, REPORT_EVERY);

  try {
    await forEachConcurrently(wanted, AT_ONCE, async ({ name, spec, needsDate }) => {
      const read = await reader.attempt(readRelease(reader, name, spec));
      if (!read.ok) return 'stop';
      const release = read.value && needsDate ? await withPublishTime(reader, read.value) : read.value;
      const isDue = release !== null && needsDate && needsHistory(release);
      answers.push({ name, spec, release: release && summaryOf(release, { flags: [], isChecked: !isDue }) });
      if (isDue)
        answers.push({ name, spec, release: summaryOf(release, await checkHistory(reader, release)) });
      return 'next';
    });
    return answers;
  } finally {
    clearInterval(timer);
  }
}

function summaryOf(release: Release, history: HistoryCheck): ReleaseSummary {
  const { version, published, deprecated, license, installScripts, provenance, trustedPublisher } = release;
  return {
    ...{ version, published, deprecated, license, installScripts, provenance, trustedPublisher },
    buildsNative: release.buildsNative,
    approved: release.approved,
    installCommands: release.installCommands,
    publisher: release.publisher,
    dependencyNames: release.dependencyNames,
    foreignDependencies: release.foreignDependencies,
    licenceKey: licenceKeyOf(license),
    unpackedSize: release.unpackedSize,
    securityHolder: release.securityHolder,
    integrity: [release.integrity, integrityFromShasum(release.shasum ?? undefined)]
      .filter(Boolean)
      .join(' '),
    notesUrl: notesUrlOf(release),
    history,
  };
}

/** Projects name their tags in many ways, so on GitHub it searches the releases for the version. */
function notesUrlOf({ repository, version }: Release): string | null {
  if (repository?.github) return `${repository.url}/releases?q=${encodeURIComponent(version)}&expanded=true`;
  return repository?.url.startsWith('https://gitlab.com/') ? `${repository.url}/-/releases` : null;
}
