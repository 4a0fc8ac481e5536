import type { IncomingMessage, ServerResponse } from 'node:http';
import { unescape as decode } from 'node:querystring';
import { text as readText } from 'node:stream/consumers';
import { deliver, drop, type Network } from './delivery.ts';
import { type Fault, spoil } from './faults.ts';
import { type LoopbackProxy, startProxy } from './proxy.ts';
import { RateLimiter, tooManyRequests } from './rate-limit.ts';
import { anyService, type LoggedRequest, type Matcher, matches } from './request-log.ts';
import { json, type Reply, type Request, type Route, type Service, text } from './service.ts';
import { SERVICES } from './services/index.ts';
import { REGISTRY } from './world/packument.ts';
import { World } from './world/world.ts';

export interface Hold {
  /** Settles when the first matching request has come in. */
  arrived: Promise<LoggedRequest>;
  release(): void;
}

/** Stands in for npm, the other services and the sites, behind a proxy on loopback. */
export class StandIn {
  world: World;
  network: Network = {};
  enforcesLimits = true;
  /** Hosts that were asked for and that no service stands in for. The browser's own calls land here too. */
  refusedHosts: string[] = [];

  #proxy!: LoopbackProxy;
  #log: LoggedRequest[] = [];
  #offline: boolean | 'services' = false;
  readonly #services = new Map(SERVICES.map((service) => [service.host, service]));
  readonly #limiter = new RateLimiter();
  readonly #faults = new Set<{ matcher: Matcher; fault: Fault; times: number }>();
  readonly #holds = new Set<{ wait(request: LoggedRequest): Promise<void> | undefined; release(): void }>();
  readonly #hanging = new Set<ServerResponse>();

  private constructor(world: World) {
    this.world = world;
  }

  static async start(world = new World()): Promise<StandIn> {
    const standIn = new StandIn(world);
    standIn.#proxy = await startProxy(
      (host, isHttps) => standIn.#admits(host, isHttps),
      (request, response) =>
        standIn.#serve(request, response).catch((error: unknown) => {
          if (request.complete) console.error('The stand-in failed on', request.url, error);
          response.destroy();
        }),
      (host) => Boolean(standIn.network.multiplexes) && host === new URL(REGISTRY).host,
    );
    return standIn;
  }

  get proxyPort(): number {
    return this.#proxy.port;
  }

  addService(service: Service): void {
    this.#services.set(service.host, service);
  }

  requests(matcher: Matcher = ''): LoggedRequest[] {
    return this.#log.filter((request) => matches(request, matcher));
  }

  serviceRequests(matcher: Matcher = ''): LoggedRequest[] {
    return this.requests(matcher).filter(anyService);
  }

  clearLog(): void {
    this.#log = [];
    this.refusedHosts = [];
  }

  resetLimits(): void {
    this.#limiter.reset();
  }

  /** Spoils matching replies, `times` times or until the returned function is called. */
  fail(matcher: Matcher, fault: Fault, times = Number.POSITIVE_INFINITY): () => void {
    const entry = { matcher, fault, times };
    this.#faults.add(entry);
    return () => void this.#faults.delete(entry);
  }

  /** Keeps back every matching reply until it is released. */
  hold(matcher: Matcher): Hold {
    const arrival = Promise.withResolvers<LoggedRequest>();
    const gate = Promise.withResolvers<void>();
    const entry = {
      wait(request: LoggedRequest) {
        if (!isAimedAt(request, matcher)) return undefined;
        arrival.resolve(request);
        return gate.promise;
      },
      release: () => {
        this.#holds.delete(entry);
        gate.resolve();
      },
    };
    this.#holds.add(entry);
    return { arrived: arrival.promise, release: entry.release };
  }

  /** Refuses connections: to every host, or with `services` to all but the sites. */
  setOffline(offline: boolean | 'services'): void {
    this.#offline = offline;
    this.#proxy.disconnect((host) => this.#isCutOff(this.#services.get(host)));
  }

  /** Back to a healthy network, full allowances and an empty log. The world stays. */
  reset(): void {
    this.#faults.clear();
    for (const hold of this.#holds) hold.release();
    for (const response of this.#hanging) drop(response, text(''));
    this.#hanging.clear();
    this.#offline = false;
    this.network = {};
    this.enforcesLimits = true;
    this.resetLimits();
    this.clearLog();
  }

  close(): Promise<void> {
    return this.#proxy.close();
  }

  #isCutOff(service: Service | undefined): boolean {
    return this.#offline === 'services' ? !service?.isSite : this.#offline;
  }

  #admits(host: string, isHttps: boolean): boolean {
    const service = isHttps ? this.#services.get(host) : undefined;
    if (!service) this.refusedHosts.push(host);
    else if (this.#isCutOff(service)) {
      const request = { method: 'CONNECT', url: new URL(`https://${host}`), headers: {}, body: '' };
      this.#record(service, 'offline', request).status = 502;
    } else return true;
    return false;
  }

  #record(service: Service, kind: string, { method, url, headers, body }: Request): LoggedRequest {
    const entry = {
      service: service.name,
      isSite: service.isSite ?? false,
      kind,
      host: url.host,
      path: decode(url.pathname + url.search.replaceAll('+', ' ')),
      method,
      body,
      hasCookie: headers.cookie !== undefined,
      headers: Object.entries(headers)
        .map(([name, value]) => `${name}: ${value}`)
        .join('\n'),
      at: performance.now(),
    };
    this.#log.push(entry);
    return entry;
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = 'GET', headers } = incoming;
    const url = new URL(`https://${headers.host ?? headers[':authority']}${incoming.url}`);
    const service = this.#services.get(url.host);
    if (!service) return void response.writeHead(421).end();
    const request = { method, url, headers, body: await readText(incoming) };
    const route = service.routes.find(
      ({ method: wanted = 'GET', path, when }) =>
        wanted === method && path.test(url.pathname) && (when?.(request) ?? true),
    );

    const logged = this.#record(service, route?.kind ?? 'unknown', request);
    const fault = this.#takeFault(logged);
    if (fault === 'hang') {
      this.#hanging.add(response.on('close', () => this.#hanging.delete(response)));
      return;
    }
    const reply = spoil(this.#answer(request, route), fault);
    await Promise.all([...this.#holds].map((hold) => hold.wait(logged)));
    if (fault === 'drop') return drop(response, reply);
    logged.status = reply.status;
    logged.bytes = await deliver(response, reply, this.network);
  }

  #takeFault(request: LoggedRequest): Fault | undefined {
    const entry = [...this.#faults].find(({ matcher, times }) => times > 0 && isAimedAt(request, matcher));
    if (entry) entry.times--;
    return entry?.fault;
  }

  #answer(request: Request, route: Route | undefined): Reply {
    if (route?.limit && this.enforcesLimits && !this.#limiter.allows(route.limit)) return tooManyRequests();
    const fixed = request.method === 'OPTIONS' ? undefined : this.world.fixedReply(request.url);
    const params = route?.path.exec(request.url.pathname)?.slice(1) ?? [];
    const reply = fixed
      ? (typeof fixed.body === 'string' ? text : json)(fixed.body as string, fixed.status)
      : (route?.reply(
          this.world,
          params.map((param = '') => decode(param)),
          request,
        ) ?? text('Not Found', 404));
    const cors = route?.cors && { 'access-control-allow-origin': '*' };
    return { ...reply, headers: { ...reply.headers, ...cors, ...fixed?.headers } };
  }
}

/** Faults and holds pass over preflights, so that they reach the call that the test means. */
const isAimedAt = (request: LoggedRequest, matcher: Matcher): boolean =>
  request.method !== 'OPTIONS' && matches(request, matcher);
