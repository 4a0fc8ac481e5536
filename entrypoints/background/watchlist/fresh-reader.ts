import {
  describeFailure,
  type Failure,
  failureOf,
  type Result,
  type Service,
} from '@/utils/domain/failure/failure';
import { type Backend, Reader, type ReadPass } from '../reader';

/** After this many failures in a row, a service is left alone for the rest of the run. */
const FAILURES_TO_GIVE_UP = 3;

const newPass = (notBefore?: number): ReadPass => ({
  acceptsOld: false,
  recheck: true,
  notBefore,
  signal: new AbortController().signal,
});

/** Reads for the watchlist: at the lowest priority, and never from an out-of-date cache. */
export class FreshReader {
  readonly #backend: Backend;
  readonly #notBefore: number | undefined;
  readonly #failures = new Map<Service, Failure[]>();

  /** With `notBefore`, what the cache got before that time is read again too. */
  constructor(backend: Backend, notBefore?: number) {
    this.#backend = backend;
    this.#notBefore = notBefore;
  }

  /** For details that may fail one by one. Their failures do not count against the service. */
  forDetails(): Reader {
    return new Reader(this.#backend, newPass(), 'later');
  }

  async check<T>(service: Service, work: (reader: Reader) => Promise<T>): Promise<Result<T>> {
    const givenUp = this.#failures.get(service)?.[FAILURES_TO_GIVE_UP - 1];
    if (givenUp) return { ok: false, failure: givenUp };

    const pass = newPass(this.#notBefore);
    let failure: Failure;
    try {
      const value = await work(new Reader(this.#backend, pass, 'later'));
      // The reader falls back on old data when a service fails, and old data proves nothing.
      if (!pass.failure) {
        this.#failures.delete(service);
        return { ok: true, value };
      }
      failure = pass.failure;
    } catch (error) {
      failure = failureOf(error);
    }
    if (failure.kind !== 'disabled') {
      this.#failures.set(service, [...(this.#failures.get(service) ?? []), failure]);
    }
    return { ok: false, failure };
  }
}

/** Why a check failed. A service that the user turned off is no failure. */
export function problemOf(checked: Result<unknown>): string | null {
  return checked.ok || checked.failure.kind === 'disabled' ? null : describeFailure(checked.failure);
}
