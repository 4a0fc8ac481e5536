import { once } from 'node:events';
import http, { type RequestListener } from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { generate } from 'selfsigned';

export interface LoopbackProxy {
  port: number;
  /** Cuts every open tunnel to the hosts that pass the test. */
  disconnect(test: (host: string) => boolean): void;
  close(): Promise<void>;
}

/**
 * A proxy that never connects anywhere: each admitted tunnel ends in an HTTPS server in this process.
 * A browser behind it visits real addresses while nothing leaves the machine.
 */
export async function startProxy(
  admits: (host: string, isHttps: boolean) => boolean,
  listener: RequestListener,
  speaksHttp2: (host: string) => boolean = () => false,
): Promise<LoopbackProxy> {
  const pems = await generate([{ name: 'commonName', value: 'stand-in.invalid' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const server = https.createServer({ key: pems.private, cert: pems.cert, keepAliveTimeout: 0 }, listener);
  // Node's compatibility layer gives the listener a request and a response of the same shape.
  const multiplexer = http2
    .createSecureServer({ key: pems.private, cert: pems.cert })
    .on('request', (request, response) => server.emit('request', request, response));
  const tunnels = new Map<Duplex, string>();

  const proxy = http.createServer((request, response) => {
    admits(request.headers.host ?? '', false);
    response.writeHead(502).end('The stand-in serves HTTPS only.');
  });
  proxy.on('connect', (request, socket) => {
    const host = (request.url ?? '').replace(/:443$/, '');
    tunnels.set(socket, host);
    socket.on('close', () => tunnels.delete(socket)).on('error', () => socket.destroy());
    if (!admits(host, true)) {
      socket.end('HTTP/1.1 502 Bad Gateway\r\ncontent-length: 0\r\n\r\n', () => socket.destroy());
      return;
    }
    socket.write('HTTP/1.1 200 Connection Established\r\n\r\n');
    (speaksHttp2(host) ? multiplexer : server).emit('connection', socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  const disconnect: LoopbackProxy['disconnect'] = (test) => {
    for (const [socket, host] of tunnels) if (test(host)) socket.destroy();
  };
  return {
    port: (proxy.address() as AddressInfo).port,
    disconnect,
    async close() {
      const closed = once(proxy.close(), 'close');
      proxy.closeAllConnections();
      disconnect(() => true);
      await closed;
    },
  };
}
