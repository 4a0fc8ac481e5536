import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { packageNameParam } from '@/entrypoints/background/handler';
import { serve } from '@/entrypoints/background/serve';

const handlers = {
  look: { params: v.object({ name: packageNameParam }), fromSites: true, answer: async ({ name }) => name },
  where: { params: v.null(), fromSites: true, answer: async (_, { backend }) => backend },
  size: {
    params: v.null(),
    fromSites: false,
    isSameInPrivate: true,
    answer: async (_, { backend }) => backend,
  },
  wipe: { params: v.null(), fromSites: false, answer: async () => 'wiped' },
};
const NPM = 'https://www.npmjs.com/package/a';
const APP = fakeBrowser.runtime.getURL('/app.html');

function replyTo(sender: object, question: string, params: unknown, more = {}) {
  return new Promise((resolve) => {
    const port = {
      name: 'packglance',
      sender: { id: fakeBrowser.runtime.id, ...sender },
      disconnect: () => resolve('closed'),
      postMessage: (update) => resolve(update.data ?? update.failure.detail),
      onDisconnect: { addListener: vi.fn() },
      onMessage: { addListener: (listener) => listener({ question, params, recheck: false, ...more }) },
    };
    serve(port, handlers, { ordinary: 'ordinary', private: () => 'private' });
  });
}

test.each([
  [{ url: NPM }, 'look', { name: 'a' }, 'a'],
  [{ url: APP }, 'wipe', null, 'wiped'],
  [{ url: NPM }, 'wipe', null, 'This page may not ask that.'],
  [{ url: APP }, 'constructor', null, 'This page may not ask that.'],
  [{ url: NPM }, 'look', { name: 'https://example.org/' }, 'That is not a valid package name.'],
  [{ url: NPM }, 'look', { name: '../-/whoami' }, 'That is not a valid package name.'],
  [{ url: 'https://www.npmjs.com.example.org/' }, 'look', { name: 'a' }, 'closed'],
  [{ url: APP, id: 'another-extension' }, 'look', { name: 'a' }, 'closed'],
])('%j asking %s with %j gets %j', async (sender, question, params, expected) => {
  expect(await replyTo(sender, question, params)).toBe(expected);
});

test.each([
  [{ url: NPM, tab: { incognito: false } }, 'where', {}, 'ordinary'],
  [{ url: NPM, tab: { incognito: true } }, 'where', {}, 'private'],
  [{ url: APP }, 'where', { isPrivate: true }, 'private'],
  [{ url: APP, tab: { incognito: true } }, 'size', {}, 'ordinary'],
])('%j asking %s with %j gets the %s backend', async (sender, question, more, expected) => {
  expect(await replyTo(sender, question, null, more)).toBe(expected);
});

test('an attachment comes as a blob or in pieces, and a blob that was lost on the way is asked for again', async () => {
  const replies = [];
  const messages = [
    { attachment: 0, text: new Blob(['größe']) },
    { attachment: 1, text: {} },
    { attachment: 1, text: 'a' },
    { attachment: 1, text: 'b' },
    { question: 'echo', params: null, recheck: false },
  ];
  const port = {
    name: 'packglance',
    sender: { id: fakeBrowser.runtime.id, url: APP },
    postMessage: (reply) => replies.push(reply.data ?? reply),
    onDisconnect: { addListener: vi.fn() },
    onMessage: { addListener: (listener) => messages.map(listener) },
  };
  serve(port, { echo: { params: v.null(), answer: async (_, { attachments }) => attachments } }, {});
  await expect
    .poll(() => replies)
    .toEqual(['received', 'blob-lost', 'received', 'received', ['größe', 'ab']]);
});
