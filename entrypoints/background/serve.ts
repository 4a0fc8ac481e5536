import * as v from 'valibot';
import browser, { type Runtime } from 'webextension-polyfill';
import { internalFailure } from '@/utils/domain/failure/failure';
import { NPM_SITE } from '@/utils/domain/sites/npm-pages';
import type { Update } from '@/utils/protocol/messages';
import { ATTACHMENT_RECEIVED, BLOB_LOST, PORT_NAME } from '@/utils/protocol/messages';
import { saveLastAnswer } from '@/utils/store/last-answers';
import { answer } from './answer';
import type { Backends } from './backend';
import type { Handler } from './handler';
import { keepAwake } from './keep-awake';

const SITES = [NPM_SITE, 'https://github.com'];
const questionSchema = v.object({
  question: v.string(),
  params: v.unknown(),
  recheck: v.boolean(),
  isPrivate: v.optional(v.boolean()),
});

const attachmentSchema = v.object({
  attachment: v.pipe(v.number(), v.integer(), v.minValue(0)),
  text: v.unknown(),
});

type AnyHandlers = Record<string, Handler<unknown, unknown>>;

export function serve(port: Runtime.Port, handlers: AnyHandlers, backends: Backends): void {
  const origin = originOf(port.sender);
  if (port.name !== PORT_NAME || !origin) {
    port.disconnect();
    return;
  }

  const withdrawn = new AbortController();
  const { signal } = withdrawn;
  const received: (string | Blob)[] = [];
  const send = (update: Update<unknown> | typeof ATTACHMENT_RECEIVED | typeof BLOB_LOST): void => {
    try {
      if (!signal.aborted) port.postMessage(update);
    } catch {
      // The page closed before `onDisconnect` fired.
      withdrawn.abort();
    }
  };
  const refuse = (why: string): void => send({ failure: internalFailure(why), done: true });

  port.onDisconnect.addListener(() => {
    // Chrome logs "Unchecked runtime.lastError" unless this is read.
    void browser.runtime.lastError;
    withdrawn.abort();
  });
  port.onMessage.addListener((message) => {
    if (v.is(attachmentSchema, message)) {
      const { attachment, text } = message;
      if (text instanceof Blob) received[attachment] = text;
      else if (typeof text === 'string') received[attachment] = `${received[attachment] ?? ''}${text}`;
      else return send(BLOB_LOST);
      return send(ATTACHMENT_RECEIVED);
    }
    if (!v.is(questionSchema, message)) return refuse('Packglance cannot read that question.');
    const handler = Object.hasOwn(handlers, message.question) ? handlers[message.question] : undefined;
    if (!handler || (origin === 'site' && !handler.fromSites)) return refuse('This page may not ask that.');
    const params = v.safeParse(handler.params, message.params);
    if (!params.success) return refuse(params.issues[0].message);

    const tab = port.sender?.tab;
    const isPrivate = Boolean(message.isPrivate || tab?.incognito);
    const backend = isPrivate && !handler.isSameInPrivate ? backends.private() : backends.ordinary;
    void keepAwake(
      answer(
        backend,
        async (reader, report) => {
          const attachments = await Promise.all(
            received.map((text) => (text instanceof Blob ? text.text() : text)),
          );
          return handler.answer(params.output, { reader, report, backend, isPrivate, tab, attachments });
        },
        { recheck: message.recheck, signal },
        (update) => {
          send(update);
          if (origin !== 'site' || isPrivate || !handler.isWorthSaving || !update.done || signal.aborted)
            return;
          const isSound = !update.failure && handler.isWorthSaving(update.data);
          void saveLastAnswer(message.question, message.params, isSound ? update.data : undefined);
        },
      ),
    );
  });
}

function originOf(sender: Runtime.MessageSender | undefined): 'extension' | 'site' | null {
  if (sender?.id !== browser.runtime.id || !sender.url) return null;
  if (sender.url.startsWith(browser.runtime.getURL('/'))) return 'extension';
  return SITES.includes(new URL(sender.url).origin) ? 'site' : null;
}
