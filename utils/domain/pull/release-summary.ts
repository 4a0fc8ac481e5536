import type { HistoryCheck } from '../flags/table';
import { integrityFromShasum } from '../lockfile/integrity';
import { licenceKeyOf } from '../package/licence';
import type { Release } from '../package/release';
import { fitsPlatform } from '../tree/platform';
import type { ReleaseSummary } from './model';

/** What a review needs of a release. */
export function releaseSummaryOf(release: Release, history: HistoryCheck): ReleaseSummary {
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
    isForOtherPlatform: !fitsPlatform(release.platforms),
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
