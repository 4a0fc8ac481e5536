import { adoptionLines } from '@/utils/domain/watchlist/adoption';
import { isQueued } from '@/utils/domain/watchlist/check-run';
import type { OwnerRecord, PackageRecord } from '@/utils/domain/watchlist/records';
import { addDays } from '@/utils/lib/days';
import type { AdoptionAnswer, CheckState, WatchStatus } from '@/utils/protocol/watchlist';
import { readStored } from '@/utils/store/stored';
import { adoptionRecords, storedHourly, storedRun } from '@/utils/store/watchlist';
import { readWatched, topPackagesOfOwners } from './watched';
import type { Watcher } from './watcher';

const MOST_LINES = 6;

export async function readStatus(watcher: Watcher): Promise<WatchStatus> {
  const run = await readStored(storedRun);
  const { stars, owners, packages } = await readWatched();
  const stateOf = (record: PackageRecord | OwnerRecord): CheckState => ({
    name: record.name,
    isQueued: isQueued(record, run),
    checkedAt: record.checkedAt,
    problem: record.lastTry?.problem ?? null,
  });
  const all = [...owners, ...packages.values()].map(stateOf);
  const failed = all.filter((state) => state.problem && !state.isQueued);
  const hourly = await readStored(storedHourly);
  const times = all.map((state) => state.checkedAt ?? '').sort();

  return {
    packages: stars.package.flatMap((name) => {
      const record = packages.get(name);
      return record ? { ...stateOf(record), latest: record.latest } : [];
    }),
    owners: owners.map((owner) => ({
      ...stateOf(owner),
      count: owner.count,
      watched: owner.packages.length,
    })),
    total: all.length,
    queued: all.filter((state) => state.isQueued).length,
    failed: failed.length,
    problem: watcher.fault ?? failed[0]?.problem ?? null,
    checkedAt: times[0] || null,
    hourly:
      hourly.checkedAt > 0
        ? { checkedAt: hourly.checkedAt, count: hourly.names.length, problem: hourly.problem }
        : null,
    isRunning: watcher.fault === null && all.some((state) => state.isQueued),
  };
}

export async function readAdoption(watcher: Watcher, name: string): Promise<AdoptionAnswer | null> {
  const run = await readStored(storedRun);
  const watched = await readWatched();
  const record = watched.packages.get(name);
  if (!record) return null;
  const { weeks } = await readStored(adoptionRecords.of(name));
  const [first, last] = [weeks[0], weeks.at(-1)];
  if (!first && !watched.stars.package.includes(name) && !topPackagesOfOwners(watched).includes(name))
    return null;
  return {
    weeks: weeks.length,
    span: first && last ? { start: addDays(first.end, -6), end: last.end } : null,
    lastTotal: last?.total ?? 0,
    lines: {
      majors: adoptionLines(weeks, 'majors', MOST_LINES),
      versions: adoptionLines(weeks, 'versions', MOST_LINES),
    },
    isQueued: watcher.fault === null && (run.finishedAt === null || isQueued(record, run)),
    problem: watcher.fault ?? run.problem,
  };
}
