import type { UnusualRelease } from '@/utils/domain/flags/table';
import { changeFlags, unusualFlag, unusualReleaseOf } from '@/utils/domain/flags/unusual-release';
import type { PullRow, ReleaseSummary, VersionRef } from '@/utils/domain/pull/model';
import { releaseSummaryOf } from '@/utils/domain/pull/release-summary';
import { needsLook, reviewRow } from '@/utils/domain/pull/review';
import { previousVersion } from '@/utils/domain/versions/versions';
import { HOUR } from '@/utils/lib/days';
import { parseHistory } from '@/utils/sources/registry';
import { parseRelease } from '@/utils/sources/version-manifest';
import { buildPackument, type Packument } from '../stand-in/world/packument.ts';
import type { Incident } from './incidents.ts';

export interface Replayed {
  name: string;
  version: string;
  unusual: UnusualRelease | null;
  /** As the row of a pull request that moves to it from the version before, or adds it if it is the first. */
  needsLook: boolean;
}

const refTo = (text: string): VersionRef => ({
  text,
  isExact: true,
  foreign: null,
  mayBeMirrored: false,
  integrity: null,
  installScript: null,
});

/** Judges each release since a day as the extension would have done an hour after it came out. */
export function replay(
  packument: Packument,
  firstPublished: ReadonlyMap<string, string>,
  since: string,
): Replayed[] {
  const history = parseHistory(packument);
  const { name, versions } = history;
  return versions
    .filter(({ published }) => (published ?? '') >= since)
    .map((own) => {
      const now = Date.parse(own.published ?? '') + HOUR;
      const unusual = unusualReleaseOf(history, own, firstPublished, now);
      const check = {
        flags: [...(unusual ? [unusualFlag(unusual)] : []), ...changeFlags(history, own, now)],
        isChecked: true,
      };
      const previous = previousVersion(versions, own.version);
      const row: PullRow = {
        ...{
          id: name,
          name,
          change: previous ? 'changed' : 'added',
          direct: true,
          basis: 'lockfile',
          folders: [],
          via: [],
        },
        ...{ alreadyLocked: false, integrityChanged: false, oldStays: false, flags: [] },
        from: previous && refTo(previous.version),
        to: refTo(own.version),
      };
      const release = (_: string, version: string): ReleaseSummary =>
        releaseSummaryOf(
          parseRelease(packument.versions?.[version], String(packument.time?.[version])),
          check,
        );
      const review = reviewRow(row, { release, findings: () => [] }, now);
      return { name, version: own.version, unusual, needsLook: needsLook(review) };
    });
}

/** The attacker's releases of an incident. */
export function replayIncident({ packages, bad }: Incident): Replayed[] {
  const packuments = packages.map(buildPackument);
  const firstPublished = new Map(packuments.map(({ name, time }) => [name, String(time?.created)]));
  return packuments
    .slice(0, 1)
    .flatMap((packument) => replay(packument, firstPublished, ''))
    .filter(({ version }) => bad.includes(version));
}
