import { lacksWeek, mergeWeeks, weekOf } from '@/utils/domain/watchlist/adoption';
import { addChanges, isAlarmingChange } from '@/utils/domain/watchlist/changes';
import type { CheckRun } from '@/utils/domain/watchlist/check-run';
import { detectChanges, ownerNews } from '@/utils/domain/watchlist/detect-changes';
import type { Change, OwnerRecord, PackageRecord } from '@/utils/domain/watchlist/records';
import { MOST_THROUGH_OWNERS } from '@/utils/domain/watchlist/stars';
import { sum } from '@/utils/lib/lists';
import { versionCounts } from '@/utils/sources/downloads';
import { type Transaction, transact } from '@/utils/store/stored';
import {
  adoptionRecords,
  ownerRecords,
  packageRecords,
  storedChanges,
  storedRun,
} from '@/utils/store/watchlist';
import { readReference } from '../downloads/figures';
import { readOwnerNames } from '../owner/packages';
import { type FreshReader, problemOf } from './fresh-reader';
import { notify } from './notify';
import { takeSnapshots } from './snapshot';
import type { Watched } from './watched';

// A task saves its records and its changes in one transaction, so a worker that stops neither loses nor
// repeats a change.

export interface TaskContext {
  fresh: FreshReader;
  run: CheckRun;
  watched: Watched;
}

const lastTry = ({ startedAt, attempt }: CheckRun, problem: string | null): PackageRecord['lastTry'] => ({
  round: startedAt,
  attempt,
  problem,
});

/** Returns the alarms among them that were not known before. */
export async function saveChanges({ get, set }: Transaction, found: Change[]): Promise<Change[]> {
  if (found.length === 0) return [];
  const changes = addChanges(await get(storedChanges), found);
  set(storedChanges, changes);
  return found.filter((change) => isAlarmingChange(change) && changes.includes(change));
}

async function finishTask({ get, set }: Transaction, problem: string | null): Promise<void> {
  const run = await get(storedRun);
  set(storedRun, { ...run, steps: run.steps + 1, problem: run.problem ?? problem });
}

export async function checkOwner({ fresh, run, watched }: TaskContext, name: string): Promise<void> {
  const listed = await fresh.check('registry', (reader) => readOwnerNames(reader, name));
  const problem = problemOf(listed);
  await transact(async (transaction) => {
    const before = await transaction.get(ownerRecords.of(name));
    const others = await ownerRecords.read(watched.stars.owner.filter((other) => other !== name));
    const room = Math.max(0, MOST_THROUGH_OWNERS - sum(others.map((other) => other.packages.length)));
    const at = new Date().toISOString();
    const after: OwnerRecord = { ...before, lastTry: lastTry(run, problem) };
    if (listed.ok) {
      const names = listed.value?.names ?? [];
      after.checkedAt = at;
      after.count = listed.value && names.length + listed.value.unlisted;
      after.packages = names.toSorted().slice(0, room);
      after.isWhole = listed.value?.fromSearch === false && names.length <= room;
    }
    transaction.set(ownerRecords.of(name), after);
    const found = ownerNews(before, after).map((entry) => ({ ...entry, owner: name, at, seen: false }));
    await saveChanges(transaction, found);
    await finishTask(transaction, problem);
  });
}

export async function checkPackages(
  { fresh, run, watched }: TaskContext,
  records: PackageRecord[],
): Promise<void> {
  const checks = await takeSnapshots(fresh, records, new Set(watched.stars.package), 'everything');
  const alarms = await transact(async (transaction) => {
    const at = new Date().toISOString();
    const found = await Promise.all(
      checks.map(async ({ before: { name }, snapshot, problem }) => {
        const stored = packageRecords.of(name);
        const { record, news } = detectChanges(await transaction.get(stored), snapshot);
        const checkedAt = problem ? record.checkedAt : at;
        transaction.set(stored, { ...record, checkedAt, lastTry: lastTry(run, problem) });
        return news.map((item) => ({
          name,
          owner: watched.ownerOf.get(name) ?? null,
          at,
          seen: false,
          news: item,
        }));
      }),
    );
    await finishTask(transaction, checks.find((check) => check.problem)?.problem ?? null);
    return saveChanges(transaction, found.flat());
  });
  await notify(alarms);
}

export async function saveAdoption({ fresh }: TaskContext, name: string): Promise<void> {
  const stored = adoptionRecords.of(name);
  const [known] = await adoptionRecords.read([name]);
  const week = await fresh.check('downloads', async (reader) => {
    const reference = await readReference(reader);
    if (!lacksWeek(known?.weeks ?? [], reference.end)) return null;
    return weekOf((await reader.read(versionCounts, name)) ?? [], reference);
  });
  if (week.ok && !week.value?.total) return;
  await transact(async (transaction) => {
    if (week.ok && week.value) {
      transaction.set(stored, {
        name,
        weeks: mergeWeeks((await transaction.get(stored)).weeks, [week.value]),
      });
    }
    await finishTask(transaction, problemOf(week));
  });
}
