import browser from 'webextension-polyfill';
import { describeFailure, failureOf } from '@/utils/domain/failure/failure';
import { type CheckRun, dueRun, newRun, retryTime } from '@/utils/domain/watchlist/check-run';
import { DAY, HOUR, MINUTE } from '@/utils/lib/days';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { readStored, transact, updateStored } from '@/utils/store/stored';
import { storedHourly, storedRun } from '@/utils/store/watchlist';
import { keepAwake } from '../keep-awake';
import type { Backend } from '../reader';
import { cleanUp } from './clean-up';
import { FreshReader } from './fresh-reader';
import { checkHourly } from './hourly';
import { type HandledNames, nextTasks } from './plan';
import { readWatched } from './watched';

const DAILY_ALARM = 'watch-daily';
const HOURLY_ALARM = 'watch-hourly';
/** Wakes a worker that was stopped during a check, and triggers the retry of failed checks. */
const RESUME_ALARM = 'watch-resume';

/**
 * `due` does only what the stored check run needs, `more` also checks new stars, and `all` starts a run. `hourly`
 * first looks for new releases.
 */
type Reason = 'due' | 'more' | 'all' | 'hourly';

export function reasonOf(alarm: string): Reason {
  return alarm === DAILY_ALARM ? 'all' : alarm === HOURLY_ALARM ? 'hourly' : 'due';
}

/** Works through a check run, one task at a time. */
export class Watcher {
  /** Why the last run could not save its work. It is kept here because it cannot be stored. */
  fault: string | null = null;
  readonly #backend: Backend;
  readonly #reasons = new Set<Reason>();
  #running: Promise<void> | undefined;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Settles when no work is left, and never rejects. */
  wake(reason: Reason): Promise<void> {
    this.#reasons.add(reason);
    this.#running ??= keepAwake(this.#run());
    return this.#running;
  }

  async #run(): Promise<void> {
    while (this.#reasons.size > 0) {
      const reasons = new Set(this.#reasons);
      this.#reasons.clear();
      try {
        const me = (await readStored(storedSettings)).me?.toLowerCase() ?? null;
        if (reasons.has('hourly') || (await readStored(storedHourly)).isUnderWay) {
          await resumeIfStopped();
          await checkHourly(this.#backend, me);
        }
        await setHourlyAlarm(me);
        const run = await this.#startOrResume(reasons);
        this.fault = null;
        if (run) await this.#workOn(run);
        await setAlarms(await readStored(storedRun));
      } catch (error) {
        this.fault = describeFailure(failureOf(error));
        await browser.alarms.create(RESUME_ALARM, { when: Date.now() + HOUR }).catch(() => {});
      }
    }
    this.#running = undefined;
  }

  async #startOrResume(reasons: ReadonlySet<Reason>): Promise<CheckRun | null> {
    const stars = await readStored(storedStars);
    if (stars.package.length + stars.owner.length === 0 && !reasons.has('more')) return null;
    return transact(async ({ get, set }) => {
      const stored = await get(storedRun);
      const due = reasons.has('all') ? newRun(Date.now()) : dueRun(stored, Date.now());
      const run = due ?? (reasons.has('more') ? { ...stored, finishedAt: null } : null);
      if (run) set(storedRun, run);
      return run;
    });
  }

  async #workOn(run: CheckRun): Promise<void> {
    await resumeIfStopped();
    // It also cleans up before the first task, since a full storage would stop the run before its end.
    if (run.steps === 0) await cleanUp();
    const fresh = new FreshReader(this.#backend);
    const handled: HandledNames = { owners: new Set(), checked: new Set(), adopted: new Set() };
    for (;;) {
      const tasks = nextTasks({ fresh, run, watched: await readWatched() }, handled);
      if (tasks.length === 0) break;
      for (const task of tasks) {
        await task();
        if ([...this.#reasons].some((reason) => reason !== 'due')) return;
      }
    }
    await cleanUp();
    await updateStored(storedRun, (latest) => ({ ...latest, finishedAt: Date.now() }));
  }
}

async function resumeIfStopped(): Promise<void> {
  await browser.alarms.create(RESUME_ALARM, { periodInMinutes: 1 });
}

/**
 * Alarms may not survive a browser restart, so they are set from the stored check run at each start.
 * https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/API/alarms
 */
async function setAlarms(run: CheckRun): Promise<void> {
  const now = Date.now();
  const tomorrow = run.startedAt + DAY;
  await browser.alarms.create(DAILY_ALARM, {
    when: tomorrow > now ? tomorrow : now + DAY,
    periodInMinutes: DAY / MINUTE,
  });
  const retry = retryTime(run);
  if (retry !== null && retry > now) await browser.alarms.create(RESUME_ALARM, { when: retry });
  else await browser.alarms.clear(RESUME_ALARM);
}

async function setHourlyAlarm(me: string | null): Promise<void> {
  if (!me && (await readStored(storedStars)).package.length === 0) {
    await browser.alarms.clear(HOURLY_ALARM);
  } else if (!(await browser.alarms.get(HOURLY_ALARM))) {
    const now = Date.now();
    const last = Math.min(now, (await readStored(storedHourly)).checkedAt || now);
    await browser.alarms.create(HOURLY_ALARM, {
      when: Math.max(last + HOUR, now + MINUTE),
      periodInMinutes: HOUR / MINUTE,
    });
  }
}

const watchers = new WeakMap<Backend, Watcher>();

export function watcherOf(backend: Backend): Watcher {
  const watcher = watchers.get(backend) ?? new Watcher(backend);
  watchers.set(backend, watcher);
  return watcher;
}
