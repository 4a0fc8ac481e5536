import type { IncomingHttpHeaders } from 'node:http';
import type { RateLimit } from './rate-limit.ts';
import type { World } from './world/world.ts';

export interface Request {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

export interface Route {
  /** Names the endpoint in the request log. */
  kind: string;
  /** GET by default. */
  method?: string;
  /** Tested against the path as it was sent. Its groups reach `reply` decoded. */
  path: RegExp;
  when?(request: Request): boolean;
  /** Whether any origin may read the reply. Off where the real service is not known to allow it. */
  cors?: boolean;
  limit?: RateLimit;
  reply(world: World, params: string[], request: Request): Reply;
}

export interface Service {
  name: string;
  host: string;
  /** A site that people visit, as opposed to a service that the extension calls. */
  isSite?: boolean;
  /** The first match answers. */
  routes: Route[];
}

export function text(body: string, status = 200, type = 'text/plain'): Reply {
  return { status, headers: { 'content-type': `${type}; charset=utf-8` }, body };
}

export const json = (value: unknown, status = 200): Reply =>
  text(JSON.stringify(value), status, 'application/json');
