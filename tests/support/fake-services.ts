import * as v from 'valibot';
import { answer } from '@/entrypoints/background/answer';
import { handlers } from '@/entrypoints/background/handlers';
import { FailureError } from '@/utils/domain/failure/failure';

/** A background whose services are one function. It returns the reply, `undefined` for a 404, or throws. */
export function fakeServices(replyTo: (url: URL, body?: unknown) => unknown) {
  const stored = new Map<string, unknown>();
  const asked: URL[] = [];
  const backend = {
    isEnabled: async () => true,
    cache: {
      getMany: async (keys: string[]) => keys.map((key) => structuredClone(stored.get(key))),
      async setMany(entries: [string, unknown][]) {
        for (const [key, value] of entries) stored.set(key, { value, storedAt: Date.now() });
      },
    },
    client: {
      async send({ service, url, body, parse }) {
        asked.push(new URL(url));
        const reply = replyTo(new URL(url), body);
        if (reply === undefined) throw new FailureError({ kind: 'not-found', service });
        try {
          return parse(reply);
        } catch {
          throw new FailureError({ kind: 'unreadable', service });
        }
      },
    },
  };

  /** The last update that a page would get. */
  async function ask(question: keyof typeof handlers, params: unknown, attachments: readonly string[] = []) {
    const handler = handlers[question];
    const updates = [];
    await answer(
      backend,
      (reader, report) =>
        handler.answer(v.parse(handler.params, params), { reader, report, backend, attachments }),
      { recheck: false, signal: new AbortController().signal },
      (update) => updates.push(update),
    );
    return updates.at(-1);
  }
  return { backend, asked, ask };
}
