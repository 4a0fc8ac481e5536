import { type BucketState, type Limits, PRIORITIES, type Priority, TokenBucket } from './token-bucket';

/** A request that waits in the queue. */
export interface QueuedRequest {
  /** Is read each time, since other requesters may join the request. Null once all have cancelled. */
  priority(): Priority | null;
}

/** After `go`, the caller must call `leave`. `paused` means that the back-off is too long to wait for. */
export type Admission = 'go' | 'paused' | 'unwanted';

/** If the back-off is longer than this, a view says "rate limited" instead of loading on. */
const LONGEST_WAIT = 8000;
export const SLOTS_FOR_URGENT = 2;

/**
 * The priority queue of one service, limited by its token bucket. It is not a library because a request's
 * priority changes while it waits, as requesters join and cancel, because some tokens and slots are reserved
 * for urgent requests, and because the bucket's state must be saved across worker restarts.
 */
export class RequestQueue {
  readonly bucket: TokenBucket;
  readonly #limits: Limits;
  readonly #waiting = new Map<QueuedRequest, (admission: Admission) => void>();
  #running = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(limits: Limits, saved?: BucketState) {
    this.#limits = limits;
    this.bucket = new TokenBucket(limits, saved);
  }

  enter(request: QueuedRequest): Promise<Admission> {
    return new Promise((resolve) => {
      this.#waiting.set(request, resolve);
      this.advance();
    });
  }

  leave(): void {
    this.#running--;
    this.advance();
  }

  advance(): void {
    clearTimeout(this.#timer);
    for (let next = this.#next(); next; next = this.#next()) {
      const [request, priority] = next;
      if (this.#running >= this.#limits.concurrency - (priority === 'now' ? 0 : SLOTS_FOR_URGENT)) return;
      const wait = this.bucket.waitFor(priority);
      if (wait > 0) {
        this.#timer = setTimeout(() => this.advance(), wait);
        return;
      }
      this.bucket.take();
      this.#running++;
      this.#settle(request, 'go');
    }
  }

  /**
   * Drops the requests that are cancelled or would wait too long, and returns the most urgent of the rest.
   */
  #next(): [QueuedRequest, Priority] | undefined {
    const isPaused = this.bucket.pause > LONGEST_WAIT;
    let best: [QueuedRequest, Priority] | undefined;
    for (const request of this.#waiting.keys()) {
      const priority = request.priority();
      if (!priority) this.#settle(request, 'unwanted');
      else if (isPaused && priority !== 'later') this.#settle(request, 'paused');
      else if (!best || PRIORITIES.indexOf(priority) < PRIORITIES.indexOf(best[1]))
        best = [request, priority];
    }
    return best;
  }

  #settle(request: QueuedRequest, admission: Admission): void {
    this.#waiting.get(request)?.(admission);
    this.#waiting.delete(request);
  }
}
