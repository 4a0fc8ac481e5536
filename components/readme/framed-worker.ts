import browser from 'webextension-polyfill';
import type { Job } from '@/utils/domain/readme/jobs';
import type { JobRunner } from './worker';

/**
 * The README worker, for a widget. A content script may not start a worker from the extension's files, and
 * GitHub's policy forbids one from a blob, so a hidden page of the extension starts it.
 * https://github.com/GoogleChrome/chrome-extensions-samples/issues/780
 */
export class FramedWorker implements JobRunner {
  onmessage: JobRunner['onmessage'] = null;
  onerror: JobRunner['onerror'] = null;
  readonly #host = document.createElement('div');
  readonly #port: MessagePort;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    port1.onmessage = (event) => this.onmessage?.(event);
    const frame = document.createElement('iframe');
    frame.src = browser.runtime.getURL('/readme-frame.html');
    frame.addEventListener('load', () => frame.contentWindow?.postMessage(null, '*', [port2]), {
      once: true,
    });
    // The root is closed, because in Firefox the frame's address holds an id that is unique to the installation.
    this.#host.attachShadow({ mode: 'closed' }).append(frame);
    this.#host.hidden = true;
    document.documentElement.append(this.#host);
  }

  postMessage(job: Job): void {
    this.#port.postMessage(job);
  }

  terminate(): void {
    this.#port.close();
    this.#host.remove();
  }
}
