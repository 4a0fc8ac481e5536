import * as v from 'valibot';
import { isDay } from '@/utils/lib/days';
import { SEVERITIES } from '../advisories/advisory';
import { SIGNAL_KINDS } from '../flags/table';
import { isOwnerName } from '../owner/name';
import { isPackageName } from '../package/names';

// The records of format 1, as they are stored and exported. Released data must stay readable, so a field
// may be added only as an optional one.

export const packageName = v.pipe(v.string(), v.check(isPackageName));
export const ownerName = v.pipe(v.string(), v.check(isOwnerName), v.toLowerCase());
export const isoTime = v.pipe(
  v.string(),
  v.isoTimestamp(),
  v.check((time) => !Number.isNaN(Date.parse(time))),
);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const texts = v.array(v.string());

/**
 * How the last attempt went. It lets a check run resume, and is left out of exports. `round` is the
 * `startedAt` of that run.
 */
const lastTry = v.optional(
  v.object({ round: v.number(), attempt: v.number(), problem: v.nullable(v.string()) }),
);

/** What the last checks saw of a package. A part is null until a check of it has succeeded. */
export const packageRecord = v.object({
  name: packageName,
  /** When every part was last checked. */
  checkedAt: v.nullable(isoTime),
  /** `version` is null when npm has no such package. */
  latest: v.nullable(v.object({ version: v.nullable(v.string()), deprecated: v.boolean() })),
  /**
   * The current maintainers, or those in the latest release. Lists from different sources are not compared.
   */
  maintainers: v.nullable(
    v.variant('source', [
      v.object({ source: v.literal('current'), names: texts, dueAt: isoTime }),
      v.object({ source: v.literal('release'), names: texts }),
    ]),
  ),
  /** The last version that was held against the package's history. */
  judged: v.optional(v.string()),
  advisories: v.nullable(texts),
  weekly: v.nullable(count),
  /** The highest milestone reached, or 0. */
  milestone: v.nullable(count),
  trend: v.nullable(v.picklist(['rising', 'steady', 'falling'])),
  lastTry,
});
export type PackageRecord = v.InferOutput<typeof packageRecord>;

export const ownerRecord = v.object({
  name: ownerName,
  checkedAt: v.nullable(isoTime),
  /** Null before the first check, and when npm knows no such owner. */
  count: v.nullable(count),
  packages: v.array(packageName),
  /** Whether `packages` is the registry's complete list. Only complete lists are compared. */
  isWhole: v.boolean(),
  lastTry,
});
export type OwnerRecord = v.InferOutput<typeof ownerRecord>;

const news = v.variant('kind', [
  v.object({
    kind: v.literal('release'),
    from: v.nullable(v.string()),
    to: v.string(),
    /** Only an unusual release has them, and its `from` is the last usual version. */
    signals: v.optional(v.array(v.object({ kind: v.picklist(SIGNAL_KINDS), sentence: v.string() }))),
  }),
  v.object({
    kind: v.literal('advisory'),
    id: v.string(),
    summary: v.nullable(v.string()),
    severity: v.nullable(v.picklist(SEVERITIES)),
    malicious: v.boolean(),
    /** The latest version at the time, if the advisory covered it. */
    affects: v.nullable(v.string()),
  }),
  v.object({ kind: v.literal('deprecated'), version: v.string(), message: v.string() }),
  v.object({ kind: v.literal('maintainers'), added: texts, removed: texts }),
  v.object({ kind: v.literal('milestone'), weekly: count }),
  v.object({ kind: v.literal('trend'), change: v.pipe(v.number(), v.finite()) }),
  v.object({ kind: v.picklist(['unpublished', 'joined', 'left']) }),
]);
export type ChangeDetail = v.InferOutput<typeof news>;

export const changeRecord = v.object({
  name: packageName,
  /** The watched owner whose package it is. */
  owner: v.nullable(ownerName),
  at: isoTime,
  seen: v.boolean(),
  news,
});
export type Change = v.InferOutput<typeof changeRecord>;

const downloadsByLabel = v.array(v.tuple([v.string(), count]));

export const adoptionWeek = v.object({
  end: v.pipe(v.string(), v.check(isDay)),
  total: count,
  /** Days of the week that npm failed to count. */
  missing: v.pipe(count, v.maxValue(7)),
  /** The most downloaded ones. The rest count only towards `total`. */
  majors: downloadsByLabel,
  versions: downloadsByLabel,
});
export type AdoptionWeek = v.InferOutput<typeof adoptionWeek>;

export const adoptionRecord = v.object({ name: packageName, weeks: v.array(adoptionWeek) });
/** `weeks` come oldest first. */
export type Adoption = v.InferOutput<typeof adoptionRecord>;

/** Returns the entries of a list that fit the schema, and calls `onRefused` for each of the others. */
export function parseValid<T>(
  schema: v.GenericSchema<unknown, T>,
  list: unknown,
  onRefused: (entry: unknown, index: number) => void = () => {},
): T[] {
  return (Array.isArray(list) ? list : []).flatMap((entry: unknown, index) => {
    const parsed = v.safeParse(schema, entry);
    if (!parsed.success) onRefused(entry, index);
    return parsed.success ? [parsed.output] : [];
  });
}

export function bytesOf(value: unknown): number {
  return new TextEncoder().encode(JSON.stringify(value)).length;
}
