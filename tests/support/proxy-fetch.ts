import { once } from 'node:events';
import http, { type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import tls from 'node:tls';

export interface ProxyReply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** One request through the stand-in's proxy, with no browser. */
export async function proxyFetch(
  port: number,
  address: string,
  { body, headers }: { body?: string; headers?: Record<string, string> } = {},
): Promise<ProxyReply> {
  const { host, pathname, search } = new URL(address);
  const connect = http.request({
    host: '127.0.0.1',
    port,
    method: 'CONNECT',
    path: `${host}:443`,
    agent: false,
  });
  const [answer, socket] = await once(connect.end(), 'connect');
  try {
    if (answer.statusCode !== 200) throw new Error(`The proxy refused ${host}.`);
    const request = http.request({
      method: body ? 'POST' : 'GET',
      path: pathname + search,
      headers: { host, ...headers },
      createConnection: () => tls.connect({ socket, rejectUnauthorized: false }),
    });
    const [response] = await once(request.end(body), 'response');
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  } finally {
    socket.destroy();
  }
}
