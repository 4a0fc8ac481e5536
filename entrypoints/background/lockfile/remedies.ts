import { affects } from '@/utils/domain/advisories/advisory';
import { FailureError } from '@/utils/domain/failure/failure';
import { isAlarm } from '@/utils/domain/flags/table';
import type { Ailment, Remedy } from '@/utils/domain/lockfile/remedy';
import { candidatesFor } from '@/utils/domain/lockfile/remedy-order';
import { compareVersions, resolveSpec } from '@/utils/domain/versions/versions';
import { forEachConcurrently } from '@/utils/lib/pool';
import type { RemedyRow } from '@/utils/protocol/lockfile';
import { advisories } from '@/utils/sources/osv';
import { versionList } from '@/utils/sources/registry';
import { checkHistory } from '../flags/history';
import { readRelease } from '../package/release';
import type { Reader } from '../reader';

const AT_ONCE = 4;
/** Each try costs a request, and an attack seldom has more releases in a row. */
const MOST_TRIES = 6;

/** Each failure ends one of the loops, so a dead service ends them all. */
export async function readRemedies(
  reader: Reader,
  ailments: readonly Ailment[],
  report: (rows: RemedyRow[]) => void,
): Promise<RemedyRow[]> {
  const rows: RemedyRow[] = [];
  await forEachConcurrently(ailments, AT_ONCE, async (asked) => {
    const read = await reader.attempt(readRemedy(reader, asked));
    if (!read.ok) return 'stop';
    rows.push({ asked, remedy: read.value });
    report(rows.slice(-1));
    return 'next';
  });
  return rows;
}

async function readRemedy(reader: Reader, ailment: Ailment): Promise<Remedy> {
  const { name, version, range, flag } = ailment;
  const list = await reader.read(versionList, name);
  if (!list) return { nearest: null, inRange: null };
  const records = (await reader.read(advisories, { name, version: null })) ?? [];
  const deprecated = new Set(list.deprecated);
  const isFixed = (other: string): boolean =>
    !records.some((record) => !record.withdrawn && affects(record, name, other));
  const isSound = (other: string): boolean => !deprecated.has(other) && isFixed(other);

  const firstOf = async (runs: string[][], fits: (other: string) => boolean): Promise<string | undefined> => {
    for (const run of runs) {
      for (const other of run.values().filter(fits).take(MOST_TRIES)) {
        if (await isUsual(reader, name, other)) return other;
      }
    }
    return undefined;
  };
  const latest = list.distTags.find(({ tag }) => tag === 'latest')?.version;
  const runs = candidatesFor(ailment, list.versions, latest);
  const clean = await firstOf(runs, isSound);
  const best = clean ?? (flag === 'deprecated' ? undefined : await firstOf(runs, isFixed));
  const nearest = best
    ? { version: best, isDeprecated: !clean, isOlder: compareVersions(best, version) < 0 }
    : null;
  if (!range || !clean) return { nearest, inRange: null };

  // An update takes the newest match, so it is enough only if that very version is clean.
  const updated = resolveSpec(range, list.versions, list.distTags);
  if (updated && updated !== version && (await firstOf([[updated]], isSound)))
    return { nearest, inRange: { version: updated, byUpdate: true } };
  const allowed = await firstOf(runs, (other) => isSound(other) && resolveSpec(range, [other], []) !== null);
  return { nearest, inRange: allowed ? { version: allowed, byUpdate: false } : null };
}

/** A release that may be a hijack has no advisory yet, and must not be offered as the cure. */
async function isUsual(reader: Reader, name: string, version: string): Promise<boolean> {
  const release = await readRelease(reader, name, version);
  if (!release || release.securityHolder) return false;
  const { flags, isChecked } = await checkHistory(reader, release);
  if (flags.some(isAlarm)) return false;
  if (isChecked) return true;
  throw new FailureError({ kind: 'service-fault', service: 'registry', detail: `the history of ${name}` });
}
