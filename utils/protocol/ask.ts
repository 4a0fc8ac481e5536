import browser, { type Runtime } from 'webextension-polyfill';
import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { sleep } from '@/utils/lib/sleep';
import { hasPrivateMark } from './app-url';
import type { AttachmentMessage, QuestionMessage, Update } from './messages';
import { ATTACHMENT_RECEIVED, BLOB_LOST, PORT_NAME } from './messages';
import type { AnswerTo, ParamsOf, Question } from './questions';

const MOST_RECONNECTS = 3;
const RECONNECT_DELAY = 300;
/**
 * An attachment is sent as a blob, which the browser hands over at little cost. Where a port cannot carry one, it
 * goes in pieces, since a large message blocks the page, and Chrome limits one to 64 MiB.
 * https://developer.chrome.com/docs/extensions/develop/concepts/messaging
 */
const PIECE_LENGTH = 1_000_000;
let carriesBlobs = true;

export interface AskOptions<T> {
  /** Cancels the question. */
  signal?: AbortSignal | undefined;
  recheck?: boolean;
  /** Texts that are too long for the params. The handler finds them in its context. */
  attachments?: readonly string[];
  /** Is called for each update, including the last one. */
  onUpdate?(update: Update<T>): void;
}

/**
 * The one way to ask the background. If the background stops before it has answered, the question is sent again.
 * Rejects with a `FailureError` when there is no answer at all, or with the reason of the signal.
 */
export async function ask<Q extends Question>(
  question: Q,
  params: ParamsOf<Q>,
  options: AskOptions<AnswerTo<Q>> = {},
): Promise<AnswerTo<Q>> {
  const isPrivate = browser.extension?.inIncognitoContext || hasPrivateMark();
  const message = { question, params, recheck: options.recheck ?? false, ...(isPrivate && { isPrivate }) };
  for (let reconnects = 0; ; reconnects++) {
    options.signal?.throwIfAborted();
    const last = await askOnce(message, options);
    if (last?.data !== undefined) return last.data;
    if (last)
      throw new FailureError(last.failure ?? internalFailure('Packglance’s background gave no answer.'));
    if (reconnects >= MOST_RECONNECTS) {
      const detail = 'its background stopped before it answered';
      throw new FailureError({ kind: 'service-fault', service: 'extension', detail });
    }
    await sleep(RECONNECT_DELAY * 2 ** reconnects);
  }
}

/** Lets a loader start the background on a question early, without waiting for the answer. */
export function prefetch<Q extends Question>(question: Q, params: ParamsOf<Q>): void {
  const port = browser.runtime.connect({ name: PORT_NAME });
  port.onMessage.addListener(() => port.disconnect());
  port.postMessage({ question, params, recheck: false } satisfies QuestionMessage<Q>);
}

/** The last update, or null if the port closes before it comes. */
function askOnce<Q extends Question>(
  message: QuestionMessage<Q>,
  { signal, attachments = [], onUpdate }: AskOptions<AnswerTo<Q>>,
): Promise<Update<AnswerTo<Q>> | null> {
  return new Promise((resolve, reject) => {
    const port = connect();
    let outgoing = [...attachments.flatMap(piecesOf), message];
    let isOpen = true;
    const close = (last: Update<AnswerTo<Q>> | null): void => {
      // After an update, an old content script has no `runtime.id`, and its API calls throw.
      // https://github.com/w3c/webextensions/issues/789
      if (isOpen && browser.runtime?.id) port.disconnect();
      isOpen = false;
      removeEventListener('pageshow', onPageShow);
      signal?.removeEventListener('abort', onAbort);
      resolve(last);
    };
    const onAbort = (): void => {
      reject(signal?.reason);
      close(null);
    };
    // Chrome closes the ports of a page in the back/forward cache, and does not tell that page.
    // https://developer.chrome.com/blog/bfcache-extension-messaging-changes
    const onPageShow = ({ persisted }: PageTransitionEvent): void => {
      if (persisted) close(null);
    };
    const sendNext = (): void => {
      try {
        port.postMessage(outgoing.shift());
      } catch {
        close(null);
      }
    };

    addEventListener('pageshow', onPageShow);
    signal?.addEventListener('abort', onAbort);
    port.onMessage.addListener((reply) => {
      if (!isOpen) return;
      if (reply === BLOB_LOST) {
        carriesBlobs = false;
        outgoing = [...attachments.flatMap(piecesOf), message];
      }
      if (reply === ATTACHMENT_RECEIVED || reply === BLOB_LOST) return sendNext();
      const update = reply as Update<AnswerTo<Q>>;
      if (update.done) close(update);
      onUpdate?.(update);
    });
    port.onDisconnect.addListener(() => {
      // Chrome logs "Unchecked runtime.lastError" unless this is read.
      // https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/API/runtime/lastError
      void browser.runtime?.lastError;
      close(null);
    });
    sendNext();
  });
}

function connect(): Runtime.Port {
  try {
    return browser.runtime.connect({ name: PORT_NAME });
  } catch {
    throw new FailureError(internalFailure('Packglance was updated or turned off. Reload this page.'));
  }
}

function piecesOf(text: string, attachment: number): AttachmentMessage[] {
  if (carriesBlobs) return [{ attachment, text: new Blob([text]) }];
  return Array.from({ length: Math.max(1, Math.ceil(text.length / PIECE_LENGTH)) }, (_, at) => ({
    attachment,
    text: text.slice(at * PIECE_LENGTH, (at + 1) * PIECE_LENGTH),
  }));
}
