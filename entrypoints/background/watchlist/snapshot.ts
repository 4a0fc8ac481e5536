import type { Advisory } from '@/utils/domain/advisories/advisory';
import type { Result } from '@/utils/domain/failure/failure';
import { needsHistory } from '@/utils/domain/flags/flags';
import { isScoped } from '@/utils/domain/package/names';
import type { Release } from '@/utils/domain/package/release';
import type { PackageSnapshot } from '@/utils/domain/watchlist/detect-changes';
import { downloadLevel } from '@/utils/domain/watchlist/download-level';
import type { PackageRecord } from '@/utils/domain/watchlist/records';
import { DAY } from '@/utils/lib/days';
import { forEachConcurrently } from '@/utils/lib/pool';
import { advisoryIds } from '@/utils/sources/osv';
import { packageHistory } from '@/utils/sources/registry';
import { readRecords } from '../advisories/records';
import { readRecent, readReference } from '../downloads/figures';
import { checkHistory } from '../flags/history';
import { readRelease } from '../package/release';
import type { Reader } from '../reader';
import { type FreshReader, problemOf } from './fresh-reader';

export interface PackageCheck {
  before: PackageRecord;
  isStarred: boolean;
  snapshot: PackageSnapshot;
  problem: string | null;
}

/** The hourly check leaves out maintainers and downloads. */
export type CheckScope = 'everything' | 'releases';

const AT_ONCE = 4;
/** A packument of more versions than this is too large to fetch every day. */
const MANY_VERSIONS = 200;
/** Longer lists of maintainers are not kept: thousands of them would fill the storage. */
const LARGEST_TEAM = { current: 200, release: 30 };
const EVERY_VERSION = '';

/** Takes a snapshot of each package, for at most one bulk request's worth. Each part can fail by itself. */
export async function takeSnapshots(
  fresh: FreshReader,
  records: readonly PackageRecord[],
  starred: ReadonlySet<string>,
  scope: CheckScope,
): Promise<PackageCheck[]> {
  const checks = records.map(
    (before): PackageCheck => ({ before, isStarred: starred.has(before.name), snapshot: {}, problem: null }),
  );
  await forEachConcurrently(checks, AT_ONCE, async (check) => {
    const release = await addRelease(fresh, check);
    if (release) await addJudgement(fresh, check, release);
    if (release && scope === 'everything') await addMaintainers(fresh, check, release);
    return 'next';
  });

  // An imported name may be private, so other services get it only if the registry has just confirmed it.
  const confirmed = checks.filter((check) => check.snapshot.release);
  const scoped = confirmed.filter((check) => isScoped(check.before.name));
  const unscoped = confirmed.filter((check) => !isScoped(check.before.name));
  await addAdvisories(fresh, confirmed);
  if (scope === 'releases') return checks;
  for (const group of [unscoped, ...scoped.map((check) => [check])]) await addDownloads(fresh, group);
  return checks;
}

function succeeded<T>(checked: Result<T>, ...checks: PackageCheck[]): checked is { ok: true; value: T } {
  for (const check of checks) check.problem ??= problemOf(checked);
  return checked.ok;
}

async function addRelease(fresh: FreshReader, check: PackageCheck): Promise<Release | null> {
  const { name } = check.before;
  const release = await fresh.check(
    'registry',
    async (reader) =>
      (await readRelease(reader, name)) ?? (await reader.read(packageHistory, name))?.latest ?? null,
  );
  if (!succeeded(release, check)) return null;
  check.snapshot.release = release.value;
  return release.value;
}

/** Each version is held against its history once, since that takes the full packument. */
async function addJudgement(fresh: FreshReader, check: PackageCheck, latest: Release): Promise<void> {
  if (check.before.judged === latest.version || !needsHistory(latest)) return;
  const judged = await fresh.check('registry', async (reader) => {
    const { flags, isChecked } = await checkHistory(reader, latest);
    const unusual = flags.find((flag) => flag.unusual)?.unusual;
    // A signal stands even where another could not be checked.
    if (unusual) check.snapshot.unusual = unusual;
    return isChecked;
  });
  if (succeeded(judged, check) && judged.value) check.snapshot.unusual ??= null;
}

async function addMaintainers(fresh: FreshReader, check: PackageCheck, latest: Release): Promise<void> {
  const maintainers = await fresh.check('registry', (reader) => readMaintainers(reader, check, latest));
  if (!succeeded(maintainers, check)) return;
  const team = maintainers.value;
  check.snapshot.maintainers = team && team.names.length > LARGEST_TEAM[team.source] ? null : team;
}

/** Only the full packument names today's maintainers, so only starred packages are worth it. */
async function readMaintainers(
  reader: Reader,
  { before, isStarred }: PackageCheck,
  release: Release,
): Promise<PackageSnapshot['maintainers']> {
  if (!isStarred) return { source: 'release', names: release.maintainers };
  const wait =
    before.maintainers?.source === 'current' ? Date.parse(before.maintainers.dueAt) - Date.now() : 0;
  if (wait > 0 && wait <= 7 * DAY && before.latest?.version === release.version) return undefined;
  const history = await reader.read(packageHistory, before.name);
  if (!history) return undefined;
  const pause = history.versions.length > MANY_VERSIONS ? 7 * DAY : 0;
  return { source: 'current', names: history.maintainers, dueAt: new Date(Date.now() + pause).toISOString() };
}

/** Asks about all versions, since most advisories are published after the latest version has the fix. */
async function addAdvisories(fresh: FreshReader, checks: PackageCheck[]): Promise<void> {
  if (checks.length === 0) return;
  const keys = checks.map(({ before }) => ({ name: before.name, version: EVERY_VERSION }));
  const listed = await fresh.check('osv', (reader) => reader.readMany(advisoryIds, keys));
  if (!succeeded(listed, ...checks)) return;

  for (const [index, check] of checks.entries()) {
    const ids = listed.value[index] ?? [];
    const known = check.before.advisories;
    // The first check is a baseline for all but malware.
    const newIds = ids.filter((id) => (known ? !known.includes(id) : id.startsWith('MAL-')));
    if (newIds.length === 0) {
      check.snapshot.advisories = { ids, added: [], earlier: [] };
      continue;
    }
    const added = await readNewRecords(fresh, check, newIds);
    if (!added) continue;
    // Only ids are stored, so the known records are read again to see whether a new one repeats them.
    const earlier = await readRecords(fresh.forDetails(), known ?? []);
    check.snapshot.advisories = { ids, added, earlier: earlier.map(({ record }) => record) };
  }
}

/** Where a record cannot be read, OSV is asked whether its id covers the latest version. */
async function readNewRecords(
  fresh: FreshReader,
  check: PackageCheck,
  ids: string[],
): Promise<Advisory[] | null> {
  const reads = await readRecords(fresh.forDetails(), ids);
  const records = reads.map(({ record }) => record);
  const failure = reads.find((read) => read.failure)?.failure;
  const { name } = check.before;
  const version = check.snapshot.release?.version;
  if (!failure || !version) return records;
  check.problem ??= problemOf({ ok: false, failure });
  const onLatest = await fresh.check('osv', (reader) => reader.read(advisoryIds, { name, version }));
  if (!succeeded(onLatest, check)) return null;
  return records.map((record) =>
    record.isUnread && onLatest.value?.includes(record.id)
      ? { ...record, affected: [{ name, versions: [version], ranges: [] }] }
      : record,
  );
}

async function addDownloads(fresh: FreshReader, checks: PackageCheck[]): Promise<void> {
  if (checks.length === 0) return;
  const levels = await fresh.check('downloads', async (reader) => {
    const reference = await readReference(reader);
    const byName = new Map<string, PackageSnapshot['downloads']>();
    await readRecent(
      reader,
      checks.map(({ before }) => before.name),
      (rows) => {
        for (const { name, series } of rows)
          byName.set(name, (series && downloadLevel(series, reference)) ?? undefined);
      },
    );
    return byName;
  });
  if (!succeeded(levels, ...checks)) return;
  for (const check of checks) check.snapshot.downloads = levels.value.get(check.before.name);
}
