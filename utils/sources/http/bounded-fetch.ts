import { type Failure, FailureError, type Service } from '@/utils/domain/failure/failure';
import { formatBytes } from '@/utils/lib/format';
import { fetchFromFrame } from './frame-fetch';

/** A service that sends nothing for this long is taken to hang. A large reply may take longer in all. */
const SILENCE_LIMIT = 12_000;
/** These services have a host permission. A reply from any other is readable only with a CORS header. */
const PERMITTED: readonly Service[] = ['registry', 'search', 'downloads'];

const showsInstallId = (service: Service): boolean =>
  import.meta.env.FIREFOX && import.meta.env.ENTRYPOINT === 'background' && !PERMITTED.includes(service);

/** The bytes that have come, and the length that the reply announced, if it did. */
export type OnProgress = (received: number, total: number | null) => void;

export interface BoundedInit extends RequestInit {
  /** Sees each piece of the reply. Once it returns true, the rest is not downloaded. */
  isEnough?: ((piece: Uint8Array) => boolean) | undefined;
}

type Cause = Omit<Failure, 'service'>;

/**
 * One request, bounded in time and size. Rejects with a `FailureError` that names the cause, or with the reason
 * of `init.signal` once that aborts.
 */
export async function boundedFetch(
  service: Service,
  url: string,
  { isEnough, ...init }: BoundedInit,
  maxBytes: number,
  silenceLimit: number = SILENCE_LIMIT,
  onProgress?: OnProgress,
): Promise<{ response: Response; bytes: Uint8Array<ArrayBuffer> }> {
  const fail = (cause: Cause): FailureError => new FailureError({ ...cause, service });
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = (): void => {
    clearTimeout(timer);
    timer = setTimeout(abort, silenceLimit);
  };

  let response: Response | undefined;
  try {
    init.signal?.addEventListener('abort', abort);
    expectMore();
    const request = { ...init, signal: stop.signal };
    response = await (showsInstallId(service) ? fetchFromFrame(url, request) : fetch(url, request));
    if (!response.ok) throw fail(refusalOf(response));
    const bytes = await readBytes(response, maxBytes, isEnough, (received, total) => {
      expectMore();
      onProgress?.(received, total);
    });
    if (bytes) return { response, bytes };
    throw fail({ kind: 'too-large', detail: `it is over ${formatBytes(maxBytes)}` });
  } catch (error) {
    init.signal?.throwIfAborted();
    if (error instanceof FailureError) throw error;
    if (stop.signal.aborted)
      throw fail({ kind: 'service-fault', detail: `no answer in ${silenceLimit / 1000} s` });
    throw fail(response ? { kind: 'unreadable', detail: 'it was cut off' } : { kind: 'offline' });
  } finally {
    init.signal?.removeEventListener('abort', abort);
    clearTimeout(timer);
    abort();
  }
}

/** A 429 without a CORS header looks just like a lost connection, so the message names both causes. */
export function withUncertainCause(failure: Failure): Failure {
  const { kind, service } = failure;
  if (kind !== 'offline' || PERMITTED.includes(service) || navigator.onLine === false) return failure;
  return {
    kind: 'service-fault',
    service,
    detail: 'it may be down or limiting requests, or you may be offline',
  };
}

function refusalOf({ status, headers }: Response): Cause {
  if (status === 404) return { kind: 'not-found', status };
  // GitHub reports an exceeded rate limit with either a 403 or a 429.
  // https://docs.github.com/rest/using-the-rest-api/rate-limits-for-the-rest-api#exceeding-the-rate-limit
  const isSpent = (status === 403 || status === 429) && headers.get('x-ratelimit-remaining') === '0';
  const after = headers.get('retry-after');
  const reset = isSpent ? Number(headers.get('x-ratelimit-reset')) * 1000 : 0;
  const retryAt = (after ? timeAfter(after) : reset) || undefined;
  if (status === 429 || isSpent || (status === 403 && after))
    return { kind: 'rate-limited', status, retryAt };
  return { kind: 'service-fault', status, detail: `HTTP ${status}`, retryAt };
}

/** `Retry-After` is a number of seconds, or a date. */
function timeAfter(header: string): number {
  return /^\d+$/.test(header) ? Date.now() + Number(header) * 1000 : Date.parse(header);
}

/** Returns the body, or null as soon as it is known to exceed `maxBytes`. */
async function readBytes(
  response: Response,
  maxBytes: number,
  isEnough: BoundedInit['isEnough'],
  onProgress: OnProgress,
): Promise<Uint8Array<ArrayBuffer> | null> {
  const total = Number(response.headers.get('content-length')) || null;
  onProgress(0, total);
  if (total !== null && total > maxBytes) return null;
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    size += chunk.value.length;
    onProgress(size, total);
    if (size > maxBytes) return null;
    chunks.push(chunk.value);
    if (isEnough?.(chunk.value)) break;
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
