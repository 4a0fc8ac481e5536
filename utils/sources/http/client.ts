import { type Failure, FailureError, failureOf } from '@/utils/domain/failure/failure';
import { sleep } from '@/utils/lib/sleep';
import { withUncertainCause } from './bounded-fetch';
import { type RemoteService, type ServiceRequest, sendRequest } from './exchange';
import { type QueuedRequest, RequestQueue, SLOTS_FOR_URGENT } from './request-queue';
import { type BucketState, type Limits, PRIORITIES, type Priority } from './token-bucket';

/** npm 11 keeps this many requests in flight, and does not pace them: `maxsockets` in `@npmcli/config`. */
export const REGISTRY_AT_ONCE = 15;

/**
 * npm publishes no rate limits. Those for search and downloads stay just below where others report 429s.
 * https://github.com/ayagmar/pi-extmgr/issues/25
 * https://github.com/nice-registry/download-counts/issues/9
 */
const LIMITS: Record<RemoteService, Limits> = {
  search: { burst: 9, refill: 3200, concurrency: 4 },
  downloads: { burst: 38, refill: 1600, concurrency: 8 },
  registry: { burst: 200, refill: 5, concurrency: REGISTRY_AT_ONCE + SLOTS_FOR_URGENT },
  osv: { burst: 100, refill: 50, concurrency: 8 },
  depsDev: { burst: 100, refill: 50, concurrency: 8 },
  jsDelivr: { burst: 50, refill: 700, concurrency: 6 },
  // Half of the 5,000 calls an hour that it allows an address, which colleagues may share.
  ecosystems: { burst: 12, refill: 1500, concurrency: 2 },
  github: { burst: 30, refill: 1000, concurrency: 4 },
};
/** A monorepo has a file for each workspace. Its view slows down by itself once GitHub refuses one. */
const GITHUB_FILE_LIMITS: Limits = { burst: 100, refill: 30, concurrency: 6 };

const MOST_TRIES: Record<Priority, number> = { now: 2, soon: 3, later: 4 };
const FIRST_BACKOFF = 500;
const LONGEST_BACKOFF = 8000;
/**
 * GitHub asks clients to wait a minute after a rate-limit reply that gives no time to retry.
 * https://docs.github.com/rest/using-the-rest-api/rate-limits-for-the-rest-api#exceeding-the-rate-limit
 */
const GITHUB_API_PAUSE = 60_000;

export interface Requester {
  priority: Priority;
  /** Cancels a request that is still queued. One that is in flight finishes, so that its reply is cached. */
  signal: AbortSignal;
}

/** Saves each queue's token bucket, so that the rate limit survives a worker restart. */
export interface RateLimitStore {
  load(queueName: string): Promise<BucketState | undefined>;
  save(queueName: string, state: BucketState): void;
}

export class HttpClient {
  readonly #rateLimits: RateLimitStore;
  readonly #queues = new Map<string, Promise<RequestQueue>>();
  readonly #inFlight = new Map<string, { requesters: Requester[]; reply: Promise<unknown> }>();

  readonly #serverFaults = new Map<string, Failure>();

  constructor(rateLimits: RateLimitStore) {
    this.#rateLimits = rateLimits;
  }

  /** Equal calls share one request and one parsed value. */
  async send<T>(call: ServiceRequest<T>, requester: Requester): Promise<T> {
    const queue = await this.#queueFor(call);
    const key = JSON.stringify([call.kind, call.url, call.accept, call.body]);
    let shared = this.#inFlight.get(key);
    if (shared) {
      shared.requesters.push(requester);
      queue.advance();
    } else {
      const requesters = [requester];
      const reply = this.#sendWithRetries(call, queue, queuedRequestFor(requesters)).finally(() =>
        this.#inFlight.delete(key),
      );
      shared = { requesters, reply };
      this.#inFlight.set(key, shared);
    }
    try {
      return (await shared.reply) as T;
    } catch (error) {
      // We joined the request just as it was dropped because all its earlier requesters had cancelled.
      if (error instanceof DOMException && !requester.signal.aborted) return this.send(call, requester);
      throw error;
    }
  }

  #queueFor(call: ServiceRequest<unknown>): Promise<RequestQueue> {
    const queueName = queueNameOf(call);
    const queue =
      this.#queues.get(queueName) ??
      this.#rateLimits.load(queueName).then((saved) => new RequestQueue(limitsFor(call), saved));
    this.#queues.set(queueName, queue);
    return queue;
  }

  /**
   * After a few replies with status 500 or 503, Chrome throttles an extension's requests. That looks like a
   * network error, so the server's last error is reported instead.
   * https://github.com/chromium/chromium/blob/5421840a4e/extensions/renderer/extension_throttle_entry.cc
   */
  #trueCause(queueName: string, failure: Failure): Failure {
    if (failure.kind === 'offline')
      return (navigator.onLine !== false && this.#serverFaults.get(queueName)) || failure;
    if ((failure.status ?? 0) >= 500) this.#serverFaults.set(queueName, failure);
    else this.#serverFaults.delete(queueName);
    return failure;
  }

  async #sendWithRetries<T>(
    call: ServiceRequest<T>,
    queue: RequestQueue,
    request: QueuedRequest,
  ): Promise<T> {
    const { service } = call;
    const queueName = queueNameOf(call);
    const rateLimited = (): FailureError =>
      new FailureError({ kind: 'rate-limited', service, retryAt: Date.now() + queue.bucket.pause });

    for (let tries = 1; ; tries++) {
      const admission = await queue.enter(request);
      if (admission === 'unwanted') throw new DOMException('Nobody waits for this request.', 'AbortError');
      if (admission === 'paused') throw rateLimited();

      let failure: Failure;
      try {
        this.#rateLimits.save(queueName, queue.bucket.state);
        const reply = await sendRequest(call);
        this.#serverFaults.delete(queueName);
        return reply;
      } catch (error) {
        failure = this.#trueCause(queueName, failureOf(error));
        if (failure.kind === 'rate-limited') {
          queue.bucket.backOff(pauseAskedFor(call, failure));
          this.#rateLimits.save(queueName, queue.bucket.state);
        }
      } finally {
        queue.leave();
      }

      const isLastTry = tries >= MOST_TRIES[request.priority() ?? 'now'];
      if (failure.kind === 'rate-limited') {
        if (isLastTry) throw rateLimited();
        continue;
      }
      const jittered = FIRST_BACKOFF * 2 ** (tries - 1) * (0.5 + Math.random());
      const backoff = Math.max(jittered, (failure.retryAt ?? 0) - Date.now());
      if (isLastTry || !isWorthRetryingNow(failure) || backoff > LONGEST_BACKOFF)
        throw new FailureError(withUncertainCause(failure));
      await sleep(backoff);
    }
  }
}

/** Each host has its own limit: GitHub still serves files when its API has refused us for an hour. */
function queueNameOf({ service, url }: ServiceRequest<unknown>): string {
  return `${service} ${URL.parse(url)?.host}`;
}

function limitsFor({ service, url }: ServiceRequest<unknown>): Limits {
  return URL.parse(url)?.host === 'raw.githubusercontent.com' ? GITHUB_FILE_LIMITS : LIMITS[service];
}

function pauseAskedFor({ url }: ServiceRequest<unknown>, { retryAt }: Failure): number {
  if (retryAt) return retryAt - Date.now();
  return URL.parse(url)?.host === 'api.github.com' ? GITHUB_API_PAUSE : 0;
}

function queuedRequestFor(requesters: readonly Requester[]): QueuedRequest {
  return {
    priority: () =>
      PRIORITIES.find((level) =>
        requesters.some(({ priority, signal }) => priority === level && !signal.aborted),
      ) ?? null,
  };
}

/** Whether the same request could work a moment later. A timeout is not retried: it took long enough. */
function isWorthRetryingNow({ kind, status = 0 }: Failure): boolean {
  return kind === 'offline' || (kind === 'service-fault' && status >= 500);
}
