import { sleep } from '@/utils/lib/sleep';

const WRITES_A_SECOND = 20;
const GATHER_FOR = 250;

/**
 * Runs a database's writes in order. A transaction costs more than a small reply does to fetch, so when they
 * come thick and fast, as in a review of thousands of versions, it gathers them into a few.
 */
export class WriteBatches<Value> {
  readonly #write: (entries: [string, Value][]) => Promise<void>;
  #last: Promise<unknown> = Promise.resolve();
  #open: { entries: Map<string, Value>; written: Promise<void> } | undefined;
  #recent: number[] = [];

  constructor(write: (entries: [string, Value][]) => Promise<void>) {
    this.#write = write;
  }

  /** Settles as the write that holds these entries does. */
  add(entries: readonly [string, Value][]): Promise<void> {
    const now = performance.now();
    this.#recent = [...this.#recent.slice(1 - WRITES_A_SECOND), now];
    const isBusy = this.#recent.length === WRITES_A_SECOND && this.#recent.every((time) => now - time < 1000);
    this.#open ??= this.#openBatch(isBusy);
    for (const [key, value] of entries) this.#open.entries.set(key, value);
    return this.#open.written;
  }

  /** Runs other work after all that was added before, and before all that is added later. */
  enqueue<T>(work: () => Promise<T>): Promise<T> {
    this.#open = undefined;
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  #openBatch(isBusy: boolean): { entries: Map<string, Value>; written: Promise<void> } {
    const entries = new Map<string, Value>();
    // Even a lone write waits a turn, so that the answer that holds its values is sent first.
    const gathered = sleep(isBusy ? GATHER_FOR : 0);
    const written = this.enqueue(async () => {
      await gathered;
      if (this.#open?.entries === entries) this.#open = undefined;
      await this.#write([...entries]);
    });
    return { entries, written };
  }
}
