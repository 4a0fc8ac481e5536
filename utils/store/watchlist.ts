import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { type CheckRun, newRun } from '@/utils/domain/watchlist/check-run';
import { blankOwner, blankRecord } from '@/utils/domain/watchlist/detect-changes';
import {
  type Adoption,
  adoptionWeek,
  type Change,
  changeRecord,
  type OwnerRecord,
  ownerRecord,
  type PackageRecord,
  packageRecord,
  parseValid,
} from '@/utils/domain/watchlist/records';
import type { Stored } from './stored';

export const storedChanges: Stored<Change[]> = {
  key: 'changes',
  parse: (value) => parseValid(changeRecord, value),
};

const runSchema = v.object({
  startedAt: v.number(),
  attempt: v.number(),
  finishedAt: v.nullable(v.number()),
  problem: v.nullable(v.string()),
  steps: v.number(),
});

/** The key `round` and the field `lastTry.round` mean a check run. Stored data keeps those names. */
export const storedRun: Stored<CheckRun> = {
  key: 'round',
  parse: (value) => parseValid(runSchema, [value])[0] ?? newRun(0),
};

const hourlySchema = v.object({
  checkedAt: v.number(),
  isUnderWay: v.boolean(),
  names: v.array(v.string()),
  problem: v.nullable(v.string()),
});

/** The last hourly check: when it ran, the packages that it took, and why it could not check them all. */
export const storedHourly: Stored<v.InferOutput<typeof hourlySchema>> = {
  key: 'hourly',
  parse: (value) =>
    parseValid(hourlySchema, [value])[0] ?? { checkedAt: 0, isUnderWay: false, names: [], problem: null },
};

/**
 * Stores one record for each name, under its own key. The browser sends every change of `storage.local` to
 * every page that listens, so each write must be small.
 */
export class Records<T> {
  readonly #prefix: string;
  readonly #parse: (value: unknown, name: string) => T;

  constructor(prefix: string, parse: (value: unknown, name: string) => T) {
    this.#prefix = prefix;
    this.#parse = parse;
  }

  of(name: string): Stored<T> {
    return { key: this.#prefix + name, parse: (value) => this.#parse(value, name) };
  }

  /** In one read. A name with nothing stored gets a blank record. */
  async read(names: readonly string[]): Promise<T[]> {
    const found = await browser.storage.local.get(names.map((name) => this.#prefix + name));
    return names.map((name) => this.#parse(Object(found[this.#prefix + name]).value, name));
  }

  /** Its records among all that `storage.local` holds. */
  among(everything: Record<string, unknown>): T[] {
    return Object.entries(everything).flatMap(([key, envelope]) =>
      key.startsWith(this.#prefix)
        ? [this.#parse(Object(envelope).value, key.slice(this.#prefix.length))]
        : [],
    );
  }
}

// The name comes from the key and is not validated. Otherwise a record with an invalid name would read as
// blank, and be queued for ever.
const packageFields = v.omit(packageRecord, ['name']);
const ownerFields = v.omit(ownerRecord, ['name']);

export const packageRecords: Records<PackageRecord> = new Records('package:', (value, name) => ({
  ...(parseValid(packageFields, [value])[0] ?? blankRecord(name)),
  name,
}));

export const ownerRecords: Records<OwnerRecord> = new Records('owner:', (value, name) => ({
  ...(parseValid(ownerFields, [value])[0] ?? blankOwner(name)),
  name,
}));

export const adoptionRecords: Records<Adoption> = new Records('adoption:', (value, name) => ({
  name,
  weeks: parseValid(adoptionWeek, Object(value).weeks),
}));
