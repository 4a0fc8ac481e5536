import browser from 'webextension-polyfill';
import type { Job, Jobs } from '@/utils/domain/readme/jobs';

const TIME_LIMIT = 6000;

export interface JobRunner {
  postMessage(job: Job): void;
  onmessage: ((event: MessageEvent) => void) | null;
  onerror: ((event: ErrorEvent) => void) | null;
  terminate(): void;
}

/** Runs jobs one after another, off the page's thread. One that takes too long ends the worker. */
export class ReadmeWorker {
  readonly #worker: JobRunner;
  #last: Promise<unknown> = Promise.resolve();
  #isStopped = false;

  constructor(worker: JobRunner = new Worker(browser.runtime.getURL('/readme-worker.js'))) {
    this.#worker = worker;
  }

  /** Null when the job failed, ran out of time or came after the end. */
  run<Kind extends keyof Jobs>(input: Jobs[Kind]['input']): Promise<Jobs[Kind]['output'] | null> {
    const result = this.#last.then(() => (this.#isStopped ? null : this.#start<Kind>(input)));
    this.#last = result;
    return result;
  }

  stop(): void {
    this.#isStopped = true;
    this.#worker.terminate();
  }

  #start<Kind extends keyof Jobs>(input: Jobs[Kind]['input']): Promise<Jobs[Kind]['output'] | null> {
    return new Promise((resolve) => {
      const giveUp = (): void => {
        this.stop();
        resolve(null);
      };
      const timer = setTimeout(giveUp, TIME_LIMIT);
      this.#worker.onerror = giveUp;
      this.#worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        resolve(data);
      };
      this.#worker.postMessage(input);
    });
  }
}
