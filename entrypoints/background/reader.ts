import { type Failure, FailureError, failureOf, type Result } from '@/utils/domain/failure/failure';
import type { Settings } from '@/utils/domain/settings/settings';
import { MINUTE } from '@/utils/lib/days';
import type { HttpClient } from '@/utils/sources/http/client';
import type { RemoteService } from '@/utils/sources/http/exchange';
import type { Priority } from '@/utils/sources/http/token-bucket';
import type { Resource } from '@/utils/sources/resource';
import type { Cache, Cached } from '@/utils/store/cache';

const NOT_FOUND_FOR = 10 * MINUTE;

export interface Backend {
  cache: Cache;
  client: HttpClient;
  settings(): Promise<Settings>;
  isEnabled(service: RemoteService): Promise<boolean>;
}

/** The options of one run of a handler, and the expired data and failures that the run met. */
export interface ReadPass {
  /**
   * Uses expired values, to answer at once. Otherwise they are only a fallback for when the service fails.
   */
  acceptsOld: boolean;
  recheck: boolean;
  /** A value that was stored before this time is read again, however fresh. */
  notBefore?: number | undefined;
  signal: AbortSignal;
  /** Requests wait until this promise settles. The cache is still read at once. */
  requestsAfter?: Promise<unknown> | undefined;
  /** When the oldest out-of-date value that it used was fetched. */
  oldSince?: number;
  /** The first failure that the run recovered from. */
  failure?: Failure;
}

/** How handlers get at the services: through the cache, at a priority. */
export class Reader {
  readonly #backend: Backend;
  readonly #pass: ReadPass;
  readonly #priority: Priority;
  readonly #acceptsOld: boolean;

  constructor(
    backend: Backend,
    pass: ReadPass,
    priority: Priority = 'now',
    acceptsOld: boolean = pass.acceptsOld,
  ) {
    this.#backend = backend;
    this.#pass = pass;
    this.#priority = priority;
    this.#acceptsOld = acceptsOld;
  }

  /** Aborts when nobody waits for the answer any more. */
  get signal(): AbortSignal {
    return this.#pass.signal;
  }

  at(priority: Priority): Reader {
    return new Reader(this.#backend, this.#pass, priority, this.#acceptsOld);
  }

  /** As `at`, but work that nobody waits for stays at the lowest priority. */
  atMost(priority: Priority): Reader {
    return this.#priority === 'later' ? this : this.at(priority);
  }

  /** Never accepts expired values, even on the first pass. Use it for a value that decides what to fetch. */
  fresh(): Reader {
    return new Reader(this.#backend, this.#pass, this.#priority, false);
  }

  /** Whether the cache has every one of these, however old. */
  async hasCached<K, V>(resource: Resource<K, V>, keys: K[]): Promise<boolean> {
    return (await this.#cached(resource, keys)).every(Boolean);
  }

  /** Null when the service knows no such thing. */
  async read<K, V>(resource: Resource<K, V>, key: K): Promise<V | null> {
    return (await this.readMany(resource, [key]))[0] ?? null;
  }

  /** Loads what the cache lacks in one call of the resource, so the keys must fit one request. */
  async readMany<K, V>(resource: Resource<K, V>, keys: K[]): Promise<(V | null)[]> {
    const { service, kind } = resource;
    const cached = await this.#cached(resource, keys);
    const usable = (entry: Cached | undefined): boolean => {
      if (!entry || entry.storedAt < (this.#pass.notBefore ?? 0)) return false;
      if (entry.value === null) return !this.#pass.recheck && isFresh(entry, NOT_FOUND_FOR);
      return isFresh(entry, resource.freshFor) || this.#acceptsOld;
    };
    const lacking = keys.flatMap((key, index) => (usable(cached[index]) ? [] : { key, index }));

    try {
      if (lacking.length > 0) {
        if (this.#pass.requestsAfter) await this.#pass.requestsAfter.then(() => this.signal.throwIfAborted());
        const requester = { priority: this.#priority, signal: this.signal };
        const values = await resource.load(
          lacking.map(({ key }) => key),
          (call) => this.#backend.client.send({ ...call, service, kind }, requester),
        );
        void this.#backend.cache.setMany(
          lacking.map(({ key }, at) => [keyOf(resource, key), values[at] ?? null]),
        );
        lacking.forEach(({ index }, at) => {
          cached[index] = { value: values[at] ?? null, storedAt: Date.now() };
        });
      }
    } catch (error) {
      const canFallBack = cached.every(Boolean) && cached.some((entry) => entry?.value !== null);
      if (!(error instanceof FailureError && canFallBack)) throw error;
      this.#pass.failure ??= error.failure;
    }

    return cached.map((entry) => {
      if (entry && !isFresh(entry, entry.value === null ? NOT_FOUND_FOR : resource.freshFor)) {
        this.#pass.oldSince = Math.min(entry.storedAt, this.#pass.oldSince ?? entry.storedAt);
      }
      return (entry?.value ?? null) as V | null;
    });
  }

  /** What the cache holds fresh, and `undefined` for the rest. Never sends a request. */
  async peekMany<K, V>(resource: Resource<K, V>, keys: K[]): Promise<(V | undefined)[]> {
    const cached = await this.#cached(resource, keys);
    return cached.map((entry) =>
      entry && isFresh(entry, resource.freshFor) ? ((entry.value ?? undefined) as V | undefined) : undefined,
    );
  }

  /** Wraps a part that may fail without failing the rest. The page is told of the failure, and retries. */
  async attempt<T>(part: Promise<T>): Promise<Result<T>> {
    try {
      return { ok: true, value: await part };
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      const failure = failureOf(error);
      this.recoverFrom(failure);
      return { ok: false, failure };
    }
  }

  /** Tells the page of a failure that the answer goes on without, so that it retries. */
  recoverFrom(failure: Failure): void {
    if (failure.kind !== 'disabled') this.#pass.failure ??= failure;
  }

  async #cached<K, V>(resource: Resource<K, V>, keys: K[]): Promise<(Cached | undefined)[]> {
    this.signal.throwIfAborted();
    const { service } = resource;
    if (!(await this.#backend.isEnabled(service))) throw new FailureError({ kind: 'disabled', service });
    const cached = await this.#backend.cache.getMany(keys.map((key) => keyOf(resource, key)));
    if (!resource.mustBeFresh) return cached;
    return cached.map((entry) => (entry && isFresh(entry, resource.freshFor) ? entry : undefined));
  }
}

function keyOf<K, V>(resource: Resource<K, V>, key: K): string {
  // Sorted, so that the order in which a caller wrote the fields does not matter.
  const fields = typeof key === 'object' && key && !Array.isArray(key) ? Object.entries(key).sort() : key;
  return `${resource.kind} ${JSON.stringify(fields)}`;
}

/** An entry from the future was stored under a wrong clock, and its age is unknown. */
function isFresh(entry: Cached, freshFor: number): boolean {
  const age = Date.now() - entry.storedAt;
  return age >= 0 && age < freshFor;
}
