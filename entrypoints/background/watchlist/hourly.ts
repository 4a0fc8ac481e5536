import { weeklyOf } from '@/utils/domain/owner/row';
import { isAlarmingChange } from '@/utils/domain/watchlist/changes';
import { detectChanges } from '@/utils/domain/watchlist/detect-changes';
import type { Change } from '@/utils/domain/watchlist/records';
import { chunks, unique } from '@/utils/lib/lists';
import { readStored, transact, updateStored } from '@/utils/store/stored';
import { packageRecords, storedHourly } from '@/utils/store/watchlist';
import { readOwner, readOwnerNames } from '../owner/packages';
import type { Backend } from '../reader';
import { FreshReader, problemOf } from './fresh-reader';
import { notify } from './notify';
import { type PackageCheck, takeSnapshots } from './snapshot';
import { saveChanges } from './tasks';
import { readWatched, type Watched } from './watched';

const MOST_HOURLY = 100;
/** An alarm is told when its batch ends, so the most downloaded do not wait for the rest. */
const BATCH_SIZE = 25;

interface Selection {
  names: string[];
  /** The user's own packages, among those or not. */
  own: ReadonlySet<string>;
  problem: string | null;
}

/** Looks for a new release of the starred packages and the user's own, and for new advisories on them. */
export async function checkHourly(backend: Backend, me: string | null): Promise<void> {
  const checkedAt = Date.now();
  await updateStored(storedHourly, (last) => ({ ...last, isUnderWay: true }));
  const watched = await readWatched();
  const selection = await select(new FreshReader(backend), watched, me);
  const { names, own } = selection;
  await updateStored(storedHourly, (last) => ({ ...last, names }));

  const fresh = new FreshReader(backend, checkedAt);
  let { problem } = selection;
  for (const batch of chunks(names, BATCH_SIZE)) {
    const checks = await takeSnapshots(fresh, await packageRecords.read(batch), new Set(), 'releases');
    problem ??= checks.find((check) => check.problem)?.problem ?? null;
    const ownerOf = (name: string): string | null => watched.ownerOf.get(name) ?? (own.has(name) ? me : null);
    await notify(await save(checks, watched, ownerOf));
  }
  await updateStored(storedHourly, (last) => ({ ...last, checkedAt, isUnderWay: false, problem }));
}

async function select(
  fresh: FreshReader,
  { stars, packages }: Watched,
  me: string | null,
): Promise<Selection> {
  const listed = await fresh.check('registry', async (reader) => (me ? readOwnerNames(reader, me) : null));
  // Without the list, the last check's choice serves.
  const earlier = listed.ok ? [] : (await readStored(storedHourly)).names;
  const own = new Set(listed.ok ? listed.value?.names : earlier.filter((name) => !packages.has(name)));
  const names = unique([...stars.package, ...own, ...earlier]);
  const weekly = new Map(names.map((name) => [name, packages.get(name)?.weekly ?? 0]));
  if (me && listed.ok && names.length > MOST_HOURLY) {
    const counted = await fresh.forDetails().attempt(readOwner(fresh.forDetails(), me, () => {}));
    for (const row of (counted.ok && counted.value?.rows) || []) weekly.set(row.name, weeklyOf(row) ?? 0);
  }
  names.sort((a, b) => (weekly.get(b) ?? 0) - (weekly.get(a) ?? 0));
  return { names: names.slice(0, MOST_HOURLY), own, problem: problemOf(listed) };
}

function save(
  checks: PackageCheck[],
  watched: Watched,
  ownerOf: (name: string) => string | null,
): Promise<Change[]> {
  return transact(async (transaction) => {
    const at = new Date().toISOString();
    const found: Change[] = [];
    for (const { before, snapshot } of checks) {
      const { name } = before;
      const stored = packageRecords.of(name);
      const known = await transaction.get(stored);
      const { record, news } = detectChanges(known, snapshot);
      // Every open page hears of each write.
      if (JSON.stringify(record) !== JSON.stringify(known)) transaction.set(stored, record);
      const changes = news.map((item) => ({ name, owner: ownerOf(name), at, seen: false, news: item }));
      // Nobody needs to be told of their own ordinary release.
      found.push(...(watched.packages.has(name) ? changes : changes.filter(isAlarmingChange)));
    }
    return saveChanges(transaction, found);
  });
}
