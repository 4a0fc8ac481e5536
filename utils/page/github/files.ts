import pLimit from 'p-limit';
import { type Failure, FailureError, orNull } from '@/utils/domain/failure/failure';
import { gitHubUrl, isPlainPath, type RepositoryName } from '@/utils/domain/sites/github-pages';
import { decodeTextFile } from '@/utils/lib/text-file';
import { type BoundedInit, boundedFetch, withUncertainCause } from '@/utils/sources/http/bounded-fetch';

// Reads from github.com as the page would, with the user's session, so that no token is needed.

const AT_ONCE = 6;
const MOST_BYTES = 5_000_000;

export interface ReadOptions {
  signal?: AbortSignal;
  maxBytes?: number;
  headers?: Record<string, string>;
  isEnough?: BoundedInit['isEnough'];
  /** Delegates the request. The popup has no GitHub login of its own, so it asks the tab. */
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

const limit = pLimit(AT_ONCE);
const unanswered = new Set<string>();

/** Null for a 404. Rejects with a `FailureError`, or with the signal's reason once that aborts. */
export function readFromSite(url: string, options: ReadOptions = {}): Promise<SiteReply | null> {
  return limit(() => {
    options.signal?.throwIfAborted();
    return options.via ? options.via(url) : exchange(url, options);
  });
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
  // GitHub never serves a raw file as HTML, so an HTML reply is a sign-in page.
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
  const { signal, headers, isEnough, maxBytes = MOST_BYTES } = options;
  // After a redirected request has hung, Firefox's HTTP cache makes the next request for that URL wait for
  // it, so the retry bypasses the cache. The `hang` fault in `tests/e2e/github-faults.test.ts` showed this.
  const cache = unanswered.has(url) ? 'no-store' : 'default';
  unanswered.add(url);
  // The default credentials send the cookie to github.com only. `include` would fail after the redirect,
  // since the raw host answers with `Access-Control-Allow-Origin: *`.
  // https://developer.mozilla.org/docs/Web/HTTP/Guides/CORS/Errors/CORSNotSupportingCredentials
  const reply = await orNull(
    boundedFetch('github', url, { headers, signal, cache, isEnough }, maxBytes),
  ).catch((error: unknown) => {
    throw error instanceof FailureError ? new FailureError(withUncertainCause(error.failure)) : error;
  });
  if (cache === 'default') unanswered.delete(url);
  if (!reply) return null;
  const isHtml = reply.response.headers.get('content-type')?.includes('text/html') ?? false;
  return { text: decodeTextFile(reply.bytes), url: reply.response.url, isHtml };
}
