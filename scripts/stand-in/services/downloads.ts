import { json, type Reply, type Route, type Service } from '../service.ts';
import { addDays, dayOf, daysBetween, eachDay } from '../world/days.ts';
import { latestOf, type World } from '../world/world.ts';

type Shape = 'point' | 'range';

interface Period {
  start: string;
  end: string;
}

const LIMIT = { burst: 40, refillMs: 1500 };
const FIRST_DAY = '2015-01-10';
const MAX_MONTHS = 18;
const MAX_BULK_NAMES = 128;
const MAX_BULK_DAYS = 365;
const NAMED_PERIODS = new Map([
  ['last-day', 1],
  ['last-week', 7],
  ['last-month', 30],
  ['last-year', 365],
]);

const refusal = (error: string, status = 400): Reply => json({ error }, status);
const isDay = (text: string): boolean => !Number.isNaN(Date.parse(text)) && dayOf(Date.parse(text)) === text;

function parsePeriod(text: string, lastCountedDay: string): Period | undefined {
  const length = NAMED_PERIODS.get(text);
  if (length) return { start: addDays(lastCountedDay, 1 - length), end: lastCountedDay };
  const [start = '', end = start] = text.split(':');
  return isDay(start) && isDay(end) ? { start, end } : undefined;
}

/** A period that is too long or too early loses its start, with no error. */
function cut({ start, end }: Period): Period {
  const earliest = new Date(end);
  earliest.setUTCMonth(earliest.getUTCMonth() - MAX_MONTHS);
  return { start: [start, FIRST_DAY, dayOf(earliest.getTime())].reduce((a, b) => (a > b ? a : b)), end };
}

function counts(shape: Shape, period: Period, countOn: (day: string) => number): object {
  const days = eachDay(period.start, period.end).map((day) => ({ downloads: countOn(day), day }));
  return {
    ...period,
    downloads: shape === 'range' ? days : days.reduce((sum, day) => sum + day.downloads, 0),
  };
}

function countsReply(world: World, shape: Shape, periodText: string, list: string): Reply {
  const asked = parsePeriod(periodText, world.lastCountedDay);
  if (!asked) return refusal('invalid date');
  if (asked.start > asked.end) return refusal('end date > start date');
  const period = cut(asked);
  const countsOf = (name: string): object | null =>
    world.isCounted(name)
      ? { ...counts(shape, period, (day) => world.downloadsOn(name, day)), package: name }
      : null;

  const names = list.split(',').filter(Boolean);
  if (names.length === 0) {
    const all = [...world.packages.keys()];
    return json(
      counts(shape, period, (day) => all.reduce((sum, name) => sum + world.downloadsOn(name, day), 0)),
    );
  }
  if (names.length === 1) {
    const single = countsOf(names.join());
    return single ? json(single) : refusal(`package ${names.join()} not found`, 404);
  }
  if (names.some((name) => name.startsWith('@'))) {
    return refusal('scoped packages are not currently supported in bulk lookups');
  }
  if (names.length > MAX_BULK_NAMES) return refusal(`exceeded max bulk size of ${MAX_BULK_NAMES}`);
  if (daysBetween(asked.start, asked.end) >= MAX_BULK_DAYS) {
    return refusal(`exceeded max days of ${MAX_BULK_DAYS} for bulk query`);
  }
  // Among none but foreign names, as in a list of real popular ones, a hidden reference stays unknown too.
  const isForeign = !names.some((name) => world.packages.has(name));
  return json(Object.fromEntries(names.map((name) => [name, isForeign ? null : countsOf(name)])));
}

const countsRoute = (shape: Shape): Route => ({
  kind: shape,
  path: new RegExp(`^/downloads/${shape}/([^/]+)/?(.*)$`),
  cors: true,
  limit: LIMIT,
  reply: (world, [period = '', list = '']) => countsReply(world, shape, period, list),
});

export const downloads: Service = {
  name: 'downloads',
  host: 'api.npmjs.org',
  routes: [
    countsRoute('point'),
    countsRoute('range'),
    {
      kind: 'versions',
      path: /^\/versions\/([^/]+)\/last-week$/,
      limit: LIMIT,
      reply(world, [name = '']) {
        const entry = world.packages.get(name);
        if (!entry || !world.isCounted(name)) return refusal(`package ${name} not found`, 404);
        const latest = latestOf(entry);
        const allOnLatest = latest ? { [latest.version]: world.recentDownloads(name, 7) } : {};
        return json({ package: name, downloads: entry.versionDownloads ?? allOnLatest });
      },
    },
  ],
};
