import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Reply } from './service.ts';

export interface Network {
  latencyMs?: number;
  /** For each reply on its own. Text is then gzipped, so that it takes as long as a real reply. */
  bytesPerSecond?: number;
  /** New connections to the registry speak HTTP/2, as the real one does. */
  multiplexes?: boolean;
}

const SLICE_MS = 20;

function writeHead(response: ServerResponse, reply: Reply, headers: Record<string, string | number>): void {
  // The browser's own cache would hide requests from the log.
  response.writeHead(reply.status, { ...reply.headers, ...headers, 'cache-control': 'no-store' });
}

/** Sends the reply, and gives the size of its body on the wire. */
export async function deliver(response: ServerResponse, reply: Reply, network: Network): Promise<number> {
  const { latencyMs, bytesPerSecond } = network;
  const isText = typeof reply.body === 'string';
  const isZipped = isText && bytesPerSecond && response.req.headers['accept-encoding']?.includes('gzip');
  const body = isZipped ? gzipSync(reply.body) : Buffer.from(reply.body);
  if (latencyMs) await sleep(latencyMs);
  writeHead(response, reply, {
    'content-length': body.length,
    ...(isZipped && { 'content-encoding': 'gzip' }),
  });
  if (!bytesPerSecond) {
    response.end(body);
    return body.length;
  }

  const start = performance.now();
  const slice = Math.ceil((bytesPerSecond * SLICE_MS) / 1000);
  for (let sent = 0; sent < body.length && !response.destroyed; sent += slice) {
    const part = body.subarray(sent, sent + slice);
    await sleep(Math.max(0, start + ((sent + part.length) / bytesPerSecond) * 1000 - performance.now()));
    response.write(part);
  }
  response.end();
  return body.length;
}

/** Cuts the connection after the headers. Cut any sooner, a browser would repeat the request by itself. */
export function drop(response: ServerResponse, reply: Reply): void {
  writeHead(response, reply, { 'content-length': Buffer.byteLength(reply.body) + 2 });
  response.write(' ', () => response.destroy());
}
