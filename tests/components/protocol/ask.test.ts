import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ask } from '@/utils/protocol/ask';
import { ATTACHMENT_RECEIVED, BLOB_LOST } from '@/utils/protocol/messages';
import { fakeBackground } from '../../support/fake-background';

let ports: ReturnType<typeof fakeBackground>;

beforeEach(() => {
  vi.useFakeTimers();
  ports = fakeBackground();
});
afterEach(() => vi.useRealTimers());

test('a question is sent again, with all of its attachments, when the background stops, and in pieces if blobs are lost', async () => {
  const attachments = ['a'.repeat(2_500_000), 'b'];
  const answer = ask('pullChanges', {}, { attachments });
  ports[0].send(ATTACHMENT_RECEIVED);
  expect(ports[0].messages.map(({ text }) => text.size)).toEqual([2_500_000, 1]);
  ports[0].stop();
  await vi.runAllTimersAsync();

  const [, port] = ports;
  port.messages.length = 0;
  port.send(BLOB_LOST);
  while (!port.question) port.send(ATTACHMENT_RECEIVED);
  const received = (index) =>
    port.messages.flatMap(({ attachment, text }) => (attachment === index ? text : []));
  expect([0, 1].map((index) => received(index).join(''))).toEqual(attachments);
  port.send({ data: 'rows', done: true });
  expect(await answer).toBe('rows');
  expect(port.isClosed).toBe(true);
});

test('a background that keeps stopping ends in a failure that names it', async () => {
  const outcome = ask('cacheSize', null).catch((error) => error.message);
  for (let stops = 0; stops < 4; stops++) {
    ports[stops].stop();
    await vi.runAllTimersAsync();
  }
  expect(await outcome).toBe('Packglance failed (its background stopped before it answered).');
  expect(ports).toHaveLength(4);
});

test('a question that is withdrawn while it waits to reconnect is not sent again', async () => {
  const controller = new AbortController();
  const outcome = ask('cacheSize', null, { signal: controller.signal }).catch((error) => error.name);
  ports[0].stop();
  controller.abort();
  await vi.runAllTimersAsync();
  expect([await outcome, ports.length]).toEqual(['AbortError', 1]);
});
