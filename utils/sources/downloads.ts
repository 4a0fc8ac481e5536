import * as v from 'valibot';
import { addDays, type Day, daysBetween, HOUR, isDay } from '@/utils/domain/days';
import type { VersionCount } from '@/utils/domain/exposure';
import { FIGURE_DAYS } from '@/utils/domain/figures';
import { namePath } from '@/utils/domain/npm-pages';
import type { Series } from '@/utils/domain/series';
import { count, entries } from './lenient';
import { oneByOne, orNull, type Resource } from './resource';

export const DOWNLOADS_API = 'https://api.npmjs.org';
export const BULK_SIZE = 128;

/** The last 365 counted days. Its `end` is how we learn the last counted day. */
export const lastYear: Resource<string, Series> = {
  kind: 'year',
  service: 'downloads',
  freshFor: HOUR,
  load: oneByOne((name, send) =>
    send({ url: `${DOWNLOADS_API}/downloads/range/last-year/${namePath(name)}`, parse: parseSeries }),
  ),
};

export interface RecentKey {
  name: string;
  end: Day;
}

/** Enough days for a row's figures. Read one scoped name, or up to `BULK_SIZE` unscoped ones with one `end`. */
export const recentDays: Resource<RecentKey, Series> = {
  kind: 'recent',
  service: 'downloads',
  freshFor: 6 * HOUR,
  async load(keys, send) {
    const end = keys[0]?.end ?? '';
    const names = keys.map((key) => key.name);
    const period = `${addDays(end, 1 - FIGURE_DAYS)}:${end}`;
    const url = `${DOWNLOADS_API}/downloads/range/${period}/${names.map(namePath).join(',')}`;
    // A call with one name gets the flat shape.
    if (names.length === 1) return [await orNull(send({ url, parse: parseSeries }))];
    return send({ url, parse: (reply) => parseBulk(reply, names) });
  },
};

export const versionCounts: Resource<string, VersionCount[]> = {
  kind: 'version-counts',
  service: 'downloads',
  freshFor: HOUR,
  load: oneByOne((name, send) =>
    send({
      url: `${DOWNLOADS_API}/versions/${namePath(name).replace('/', '%2F')}/last-week`,
      parse: (reply) =>
        v
          .parse(v.object({ downloads: entries }), reply)
          .downloads.map(([version, downloads]) => ({ version, downloads: v.parse(count, downloads) })),
    }),
  ),
};

const day = v.pipe(v.string(), v.check(isDay));
const rangeSchema = v.object({
  start: day,
  end: day,
  // Without `package` the reply is the total of the whole registry.
  package: v.string(),
  downloads: v.array(v.object({ day: v.string(), downloads: count })),
});

const LONGEST_RANGE = 600;

/** Places each count by its date. A day that the reply leaves out was not counted, which npm writes as 0. */
export function parseSeries(reply: unknown): Series {
  const { start, end, downloads } = v.parse(rangeSchema, reply);
  const length = daysBetween(start, end) + 1;
  if (length < 1 || length > LONGEST_RANGE) throw new RangeError('The range has no plausible length.');
  const counts = new Array<number>(length).fill(0);
  for (const entry of downloads) {
    const index = daysBetween(start, entry.day);
    if (!(index in counts)) throw new RangeError('A day lies outside the range.');
    counts[index] = entry.downloads;
  }
  return { end, counts };
}

function parseBulk(reply: unknown, names: string[]): (Series | null)[] {
  const byName = new Map(v.parse(entries, reply));
  if (!names.some((name) => byName.has(name))) throw new TypeError('The reply holds none of the names.');
  return names.map((name) => (byName.get(name) ? parseSeries(byName.get(name)) : null));
}
