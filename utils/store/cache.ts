import { clear, createStore, delMany, getMany, promisifyRequest, setMany, type UseStore } from 'idb-keyval';
import { checksumOf } from '@/utils/lib/checksum';
import { WriteBatches } from './write-batches';

export interface Cached {
  value: unknown;
  storedAt: number;
}

interface Entry {
  json: string;
  storedAt: number;
  /** Covers the extension's version and the JSON, so a damaged entry or another version's reads as absent. */
  checksum: number;
}

/** Metadata that is stored beside each entry, so that the total size is known without reading the values. */
interface Label {
  key: string;
  bytes: number;
  storedAt: number;
}

export const CACHE_LIMIT = 50_000_000;
const MEMORY_LIMIT = 8_000_000;
const ENTRY_OVERHEAD = 100;
const TRIM_TO = 0.8;
const READ_PATIENCE = 3000;

/**
 * Caches parsed values in IndexedDB, and the newest also in memory. Reads and writes survive a database
 * error: the cache then lasts only as long as the worker.
 */
export class Cache {
  readonly #release: string;
  readonly #limit: number;
  #store: UseStore = createStore('packglance-cache', 'entries');
  readonly #memory = new Map<string, Entry>();
  #memoryLimit = MEMORY_LIMIT;
  #memorySize = 0;
  #labels: Map<string, Label> | undefined;
  #bytes = 0;
  readonly #writes = new WriteBatches<Entry>((entries) => this.#write(entries));

  constructor(release: string, limit: number = CACHE_LIMIT) {
    this.#release = release;
    this.#limit = limit;
  }

  /** A cache that never opens the database. */
  static inMemory(release: string): Cache {
    const cache = new Cache(release);
    cache.#store = () => Promise.reject(new Error('This cache has no database.'));
    cache.#memoryLimit = CACHE_LIMIT;
    return cache;
  }

  async getMany(keys: string[]): Promise<(Cached | undefined)[]> {
    const known = keys.map((key) => this.#memory.get(key));
    // Once the labels are loaded, they tell a miss without a transaction.
    const isSettled = keys.every((key, index) => known[index] || this.#labels?.has(key) === false);
    const stored = isSettled ? [] : await this.#readStored(keys);
    // Memory is read again: a reply may have come while the database was busy.
    return keys.map((key, index) => this.#open(this.#memory.get(key) ?? known[index] ?? stored[index]));
  }

  /** The values are readable at once. The promise resolves when the database has them, and never rejects. */
  async setMany(values: [key: string, value: unknown][]): Promise<void> {
    const storedAt = Date.now();
    const entries = values.map(([key, value]): [string, Entry] => {
      const json = JSON.stringify(value);
      return [key, { json, storedAt, checksum: checksumOf(this.#release + json) }];
    });
    for (const [key, entry] of entries) this.#remember(key, entry);
    await this.#writes.add(entries).catch(() => undefined);
  }

  /** In bytes. Rejects when the database cannot be read. */
  size(): Promise<number> {
    return this.#writes.enqueue(async () => {
      await this.#loadLabels();
      return this.#bytes;
    });
  }

  clear(): Promise<void> {
    this.#memory.clear();
    this.#memorySize = 0;
    return this.#writes.enqueue(async () => {
      await clear(this.#store);
      this.#labels = undefined;
    });
  }

  async #readStored(keys: string[]): Promise<unknown[]> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      const tooSlow = new Promise<unknown[]>((resolve) => {
        timer = setTimeout(() => resolve([]), READ_PATIENCE);
      });
      return await Promise.race([getMany<unknown>(keys.map(entryKey), this.#store), tooSlow]);
    } catch {
      return [];
    } finally {
      clearTimeout(timer);
    }
  }

  #open(entry: unknown): Cached | undefined {
    const { json, storedAt, checksum }: Partial<Record<keyof Entry, unknown>> = Object(entry);
    if (typeof json !== 'string' || typeof storedAt !== 'number') return undefined;
    return checksum === checksumOf(this.#release + json) ? { value: JSON.parse(json), storedAt } : undefined;
  }

  #remember(key: string, entry: Entry): void {
    this.#memorySize += entry.json.length - (this.#memory.get(key)?.json.length ?? 0);
    this.#memory.delete(key);
    this.#memory.set(key, entry);
    for (const [oldest, { json }] of this.#memory) {
      if (this.#memorySize <= this.#memoryLimit) break;
      this.#memory.delete(oldest);
      this.#memorySize -= json.length;
    }
  }

  async #write(entries: [string, Entry][]): Promise<void> {
    const labels = await this.#loadLabels();
    const added: Label[] = [];
    const records = entries.flatMap(([key, entry]): [string, unknown][] => {
      const bytes = new TextEncoder().encode(key + entry.json).length + ENTRY_OVERHEAD;
      const label = { key, bytes, storedAt: entry.storedAt };
      added.push(label);
      return [
        [entryKey(key), entry],
        [labelKey(key), label],
      ];
    });
    try {
      await setMany(records, this.#store);
    } catch {
      // Most likely the disk is full, so half of the cache is evicted before one more try.
      await this.#trim(labels, this.#bytes / 2);
      await setMany(records, this.#store);
    }
    for (const label of added) {
      this.#bytes += label.bytes - (labels.get(label.key)?.bytes ?? 0);
      labels.delete(label.key);
      labels.set(label.key, label);
    }
    if (this.#bytes > this.#limit) await this.#trim(labels, this.#limit * TRIM_TO);
  }

  /** Drops the oldest first. What is in use gets refreshed, so the oldest is also the least used. */
  async #trim(labels: Map<string, Label>, target: number): Promise<void> {
    const dropped: string[] = [];
    for (const { key, bytes } of labels.values()) {
      if (this.#bytes <= target) break;
      dropped.push(entryKey(key), labelKey(key));
      labels.delete(key);
      this.#bytes -= bytes;
    }
    await delMany(dropped, this.#store);
  }

  async #loadLabels(): Promise<Map<string, Label>> {
    if (this.#labels) return this.#labels;
    const range = IDBKeyRange.bound(labelKey(''), labelKey('\uffff'));
    const stored = await this.#store('readonly', (store) => promisifyRequest<unknown[]>(store.getAll(range)));
    const labels = stored.filter(isLabel).sort((a, b) => a.storedAt - b.storedAt);
    this.#bytes = labels.reduce((total, label) => total + label.bytes, 0);
    this.#labels = new Map(labels.map((label) => [label.key, label]));
    return this.#labels;
  }
}

const entryKey = (key: string): string => `entry ${key}`;
const labelKey = (key: string): string => `label ${key}`;

function isLabel(value: unknown): value is Label {
  const { key, bytes, storedAt }: Partial<Record<keyof Label, unknown>> = Object(value);
  return typeof key === 'string' && Number.isFinite(bytes) && Number.isFinite(storedAt);
}
