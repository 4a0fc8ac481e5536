import { type Failure, FailureError, type Service } from '@/utils/domain/failure';
import { formatBytes } from '@/utils/domain/format';

export type RemoteService = Exclude<Service, 'extension'>;

export interface Call<T> {
  service: RemoteService;
  url: string;
  accept?: string;
  /** Sent as a POST of plain text, which needs no preflight. */
  body?: unknown;
  /** Hands `parse` the reply as a string, and not as JSON. */
  asText?: boolean;
  maxBytes?: number;
  /** Throws when the reply has the wrong shape. */
  parse(reply: unknown): T;
}

/** A service that sends nothing for this long is taken to hang. A large reply may take longer in all. */
export const SILENCE_LIMIT = 12_000;
const MAX_BYTES = 16_000_000;

/** One request and its parsed reply, or a `FailureError`. */
export async function exchange<T>(call: Call<T>): Promise<T> {
  const fail = (failure: Omit<Failure, 'service'>): FailureError =>
    new FailureError({ ...failure, service: call.service });
  const stop = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(), SILENCE_LIMIT);
  };

  let response: Response | undefined;
  let text: string | null;
  try {
    expectMore();
    response = await fetch(call.url, {
      method: call.body === undefined ? 'GET' : 'POST',
      body: call.body === undefined ? null : JSON.stringify(call.body),
      headers: call.accept ? { Accept: call.accept } : {},
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      // Our cache keeps the trimmed value. The browser's would keep the bulk, and could answer a retry.
      cache: 'no-store',
      signal: stop.signal,
    });
    if (!response.ok) throw fail(refusalOf(response));
    text = await readText(response, call.maxBytes ?? MAX_BYTES, expectMore);
  } catch (error) {
    if (error instanceof FailureError) throw error;
    if (stop.signal.aborted)
      throw fail({ kind: 'service-fault', detail: `no answer in ${SILENCE_LIMIT / 1000} s` });
    throw fail(response ? { kind: 'unreadable', detail: 'it was cut off' } : { kind: 'offline' });
  } finally {
    clearTimeout(timer);
    stop.abort();
  }

  if (text === null)
    throw fail({ kind: 'unreadable', detail: `over ${formatBytes(call.maxBytes ?? MAX_BYTES)}` });
  try {
    return call.parse(call.asText ? text : JSON.parse(text));
  } catch (error) {
    const detail = !text ? 'it is empty' : error instanceof SyntaxError ? 'broken JSON' : 'unexpected shape';
    throw fail({ kind: 'unreadable', detail });
  }
}

function refusalOf({ status, headers }: Response): Omit<Failure, 'service'> {
  if (status === 404) return { kind: 'not-found', status };
  // GitHub reports its hourly limit with a 403.
  const isSpent = status === 403 && headers.get('x-ratelimit-remaining') === '0';
  const retryAt = retryTimeOf(headers);
  if (status === 429 || isSpent) return { kind: 'rate-limited', status, retryAt };
  return { kind: 'service-fault', status, detail: `HTTP ${status}`, retryAt };
}

function retryTimeOf(headers: Headers): number | undefined {
  const after = headers.get('retry-after');
  if (!after) return Number(headers.get('x-ratelimit-reset')) * 1000 || undefined;
  return (/^\d+$/.test(after) ? Date.now() + Number(after) * 1000 : Date.parse(after)) || undefined;
}

/** The body, or null as soon as it is known to pass the limit. */
async function readText(
  response: Response,
  maxBytes: number,
  onProgress: () => void,
): Promise<string | null> {
  if (Number(response.headers.get('content-length')) > maxBytes) return null;
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    onProgress();
    bytes += chunk.value.length;
    if (bytes > maxBytes) return null;
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}
