import { type Reply, text } from './service.ts';

export interface RateLimit {
  burst: number;
  /** One more call is allowed after this long. */
  refillMs: number;
}

export function tooManyRequests(): Reply {
  const reply = text('<!doctype html><title>Too Many Requests</title><h1>Slow down</h1>', 429, 'text/html');
  return { ...reply, headers: { ...reply.headers, 'retry-after': '0' } };
}

/** One token bucket for each limit. Routes that share a limit share its bucket. */
export class RateLimiter {
  readonly #buckets = new Map<RateLimit, { tokens: number; at: number }>();

  allows(limit: RateLimit, now = performance.now()): boolean {
    const last = this.#buckets.get(limit) ?? { tokens: limit.burst, at: now };
    const tokens = Math.min(limit.burst, last.tokens + (now - last.at) / limit.refillMs);
    const isAllowed = tokens >= 1;
    this.#buckets.set(limit, { tokens: isAllowed ? tokens - 1 : tokens, at: now });
    return isAllowed;
  }

  reset(): void {
    this.#buckets.clear();
  }
}
