import { FailureError, type Service } from '@/utils/domain/failure/failure';
import { boundedFetch, type OnProgress } from './bounded-fetch';

export type RemoteService = Exclude<Service, 'extension'>;

export interface ServiceRequest<T> {
  service: RemoteService;
  /** The resource that it is for. Two resources may parse one URL in their own ways. */
  kind: string;
  url: string;
  accept?: string;
  /** Makes it a POST of this JSON. */
  body?: unknown;
  /** Hands `parse` the reply as a string, and not as JSON. */
  asText?: boolean;
  /** Hands `parse` the reply as a `Uint8Array`. */
  asBytes?: boolean;
  maxBytes?: number;
  /** The milliseconds of silence to allow a request that the service is known to take long over. */
  silenceLimit?: number;
  /** Throws when the reply has the wrong shape. */
  parse(reply: unknown): T;
}

const MAX_BYTES = 16_000_000;

const TRACELESS: RequestInit = {
  credentials: 'omit',
  referrerPolicy: 'no-referrer',
  // Our own cache keeps the parsed value. The HTTP cache would store the whole reply, and serve it to a retry.
  cache: 'no-store',
};

export interface Download {
  maxBytes: number;
  signal: AbortSignal;
  onProgress: OnProgress;
}

/** A download that the user watches and may cancel. It joins no queue, and is not tried again. */
export async function downloadBytes(
  service: RemoteService,
  url: string,
  { maxBytes, signal, onProgress }: Download,
): Promise<Uint8Array<ArrayBuffer>> {
  return (await boundedFetch(service, url, { ...TRACELESS, signal }, maxBytes, undefined, onProgress)).bytes;
}

/** One request and its parsed reply, or a `FailureError`. */
export async function sendRequest<T>(call: ServiceRequest<T>): Promise<T> {
  const { service } = call;
  const init: RequestInit = {
    method: call.body === undefined ? 'GET' : 'POST',
    body: call.body === undefined ? null : JSON.stringify(call.body),
    headers: headersOf(call),
    ...TRACELESS,
  };
  const { bytes } = await boundedFetch(
    service,
    call.url,
    init,
    call.maxBytes ?? MAX_BYTES,
    call.silenceLimit,
  );
  if (call.asBytes) return call.parse(bytes);
  const text = new TextDecoder().decode(bytes);
  try {
    return call.parse(call.asText ? text : JSON.parse(text));
  } catch (error) {
    const detail = !text ? 'it is empty' : error instanceof SyntaxError ? 'broken JSON' : 'unexpected shape';
    throw new FailureError({ kind: 'unreadable', service, detail });
  }
}

export function headersOf({
  accept,
  body,
}: Pick<ServiceRequest<unknown>, 'accept' | 'body'>): Record<string, string> {
  return {
    ...(accept && { Accept: accept }),
    // OSV's own `curl -d` examples post JSON under this type. Unlike `application/json`, it needs no CORS
    // preflight.
    // https://github.com/google/osv.dev/blob/01d0c4fbbe/docs/api/post-v1-query.md#request-samples
    ...(body !== undefined && { 'Content-Type': 'application/x-www-form-urlencoded' }),
  };
}
