import { type Failure, FailureError } from '../domain/failure';
import { gitHubUrl, isPlainPath, type RepositoryName } from '../domain/github-pages';
import { decodeTextFile } from '../domain/text-file';

// Reads from github.com as the page would, with the user's session, so that no token is needed.

const AT_ONCE = 6;
const SILENCE_LIMIT = 15_000;
const MOST_BYTES = 5 * 2 ** 20;

export interface ReadOptions {
  signal?: AbortSignal;
  maxBytes?: number;
  headers?: Record<string, string>;
  /** Has another context make the request. The popup has no session of its own, so it asks the tab. */
  via?: ((url: string) => Promise<SiteReply | null>) | undefined;
}

export interface SiteReply {
  /** Without a byte-order mark, and with `\n` line ends. */
  text: string;
  /** Where the redirects ended. */
  url: string;
  isHtml: boolean;
}

const failure = (cause: Omit<Failure, 'service'>): FailureError =>
  new FailureError({ ...cause, service: 'github' });

let running = 0;
const waiting: (() => void)[] = [];

/** Null for a 404. Rejects with a `FailureError`, or with the signal's reason once that aborts. */
export async function readFromSite(url: string, options: ReadOptions = {}): Promise<SiteReply | null> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    options.signal?.throwIfAborted();
    return await (options.via ? options.via(url) : exchange(url, options));
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** A file's text, or null where that commit has no such file. Prefer a SHA: GitHub caches a branch for minutes. */
export async function readRawFile(
  name: RepositoryName,
  ref: string,
  path: string,
  options?: ReadOptions,
): Promise<string | null> {
  if (!isPlainPath(`${ref}/${path}`)) return null;
  const reply = await readFromSite(gitHubUrl(name, 'raw', ref, path), options);
  // A file is never served as HTML. A sign-in page is.
  if (reply?.isHtml)
    throw failure({ kind: 'unreadable', detail: 'a web page in place of the file; sign in again' });
  return reply?.text ?? null;
}

/** A page of the site, parsed. Nothing in it loads or runs. */
export async function readSitePage(url: string, options?: ReadOptions): Promise<Document | null> {
  const reply = await readFromSite(url, options);
  return reply && new DOMParser().parseFromString(reply.text, 'text/html');
}

async function exchange(url: string, options: ReadOptions): Promise<SiteReply | null> {
  const { signal, headers, maxBytes = MOST_BYTES } = options;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = (): void => {
    clearTimeout(timer);
    timer = setTimeout(abort, SILENCE_LIMIT);
  };

  let response: Response | undefined;
  try {
    signal?.addEventListener('abort', abort);
    expectMore();
    // Default credentials: the cookie goes to github.com, and the raw host's `*` would refuse `include`.
    response = await fetch(url, { headers, signal: stop.signal });
    if (response.status === 404) return null;
    if (!response.ok) throw failure(refusalOf(response));
    const text = decodeTextFile(await readBytes(response, maxBytes, expectMore));
    const isHtml = response.headers.get('content-type')?.includes('text/html') ?? false;
    return { text, url: response.url, isHtml };
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof FailureError) throw error;
    if (stop.signal.aborted)
      throw failure({ kind: 'service-fault', detail: `no answer in ${SILENCE_LIMIT / 1000} s` });
    throw failure(response ? { kind: 'unreadable', detail: 'it was cut off' } : { kind: 'offline' });
  } finally {
    signal?.removeEventListener('abort', abort);
    clearTimeout(timer);
    abort();
  }
}

function refusalOf({ status, headers }: Response): Omit<Failure, 'service'> {
  if (status !== 429) return { kind: 'service-fault', status, detail: `HTTP ${status}` };
  return {
    kind: 'rate-limited',
    status,
    retryAt: Date.now() + (Number(headers.get('retry-after')) || 60) * 1000,
  };
}

async function readBytes(response: Response, maxBytes: number, onProgress: () => void): Promise<Uint8Array> {
  const refuseOver = (bytes: number): void => {
    const megabytes = Math.round(maxBytes / 2 ** 20);
    if (bytes > maxBytes) throw failure({ kind: 'unreadable', detail: `the file is over ${megabytes} MB` });
  };
  refuseOver(Number(response.headers.get('content-length')));
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    onProgress();
    size += chunk.value.length;
    refuseOver(size);
    chunks.push(chunk.value);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
