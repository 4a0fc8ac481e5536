import { FailureError } from '@/utils/domain/failure/failure';
import { parseStart } from '@/utils/domain/pull/changes-payload';
import {
  type ChangedFile,
  MOST_LISTED_FILES,
  type PullFiles,
  touchesDependencies,
} from '@/utils/domain/pull/files';
import { classicFilesIn, embeddedData, lateDiffsIn } from './anchors';
import { type ReadOptions, readFromSite, readSitePage } from './files';
import { DIFFS_BEGIN, outlinedFilesIn } from './pull-markup';

// What the routes to a list of changed files share, be it of a pull request, a commit or a comparison.

/** How a route may read. Until a manifest or a lockfile is known to have changed, it only skims. */
export interface Reading {
  signal: AbortSignal;
  isSkim: boolean;
}

/** Null means that this route cannot tell. */
export type ListRoute = (reading: Reading) => Promise<PullFiles | null> | null;

const LARGEST_PAGE = 50 * 2 ** 20;
/** A skim stops this many bytes into the diffs. A small change is whole by then. */
const SKIMMED_BYTES = 250_000;
const MOST_LATE_PARTS = { skim: 2, whole: 30 };
const LONGEST_MARK = 20;
const AS_PART = { 'X-Requested-With': 'XMLHttpRequest' };

/** Tries the cheapest route first, and goes on to the next if one fails or lists only some of the files. */
export async function firstWholeList(
  routes: readonly ListRoute[],
  { signal, isSkim }: Reading,
  what: string,
): Promise<PullFiles> {
  let partial: PullFiles | undefined;
  let failure: FailureError | undefined;
  for (const route of routes) {
    try {
      signal.throwIfAborted();
      const list = await route({ signal, isSkim });
      if (list?.isComplete) return list;
      if (isSkim && list?.files.some(touchesDependencies))
        return firstWholeList(routes, { signal, isSkim: false }, what);
      if (list && list.files.length > (partial?.files.length ?? -1)) partial = list;
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      failure ??= error;
    }
  }
  if (partial?.files.some(touchesDependencies)) return partial;
  const detail = `no list of this ${what}’s files`;
  throw failure ?? new FailureError({ kind: 'unreadable', service: 'github', detail });
}

export function latePartsAllowed({ isSkim }: Reading): number {
  return MOST_LATE_PARTS[isSkim ? 'skim' : 'whole'];
}

/** `begins` is where the diffs begin in the reply. */
function optionsOf({ signal, isSkim }: Reading, begins: RegExp): ReadOptions {
  const decoder = new TextDecoder();
  let [tail, bytesLeft, hasBegun] = ['', SKIMMED_BYTES, false];
  const isEnough = (piece: Uint8Array): boolean => {
    if (hasBegun) bytesLeft -= piece.length;
    else {
      tail = tail.slice(-LONGEST_MARK) + decoder.decode(piece, { stream: true });
      const at = tail.search(begins);
      hasBegun = at >= 0;
      if (hasBegun) bytesLeft -= tail.length - at;
    }
    return bytesLeft <= 0;
  };
  return { signal, maxBytes: LARGEST_PAGE, isEnough: isSkim ? isEnough : undefined };
}

export function readDiffPage(url: string, reading: Reading, isPart = false): Promise<Document | null> {
  return readSitePage(url, { ...optionsOf(reading, DIFFS_BEGIN), ...(isPart && { headers: AS_PART }) });
}

/** What a React view of GitHub's is drawn from. Where the answer is a page after all, it is what that embeds. */
export async function readViewData(url: string, reading: Reading, begins = DIFFS_BEGIN): Promise<unknown[]> {
  const headers = { ...AS_PART, Accept: 'application/json' };
  const reply = await readFromSite(url, { ...optionsOf(reading, begins), headers });
  if (!reply) return [];
  if (reply.isHtml) return embeddedData(new DOMParser().parseFromString(reply.text, 'text/html'));
  return [parseStart(reply.text)];
}

/**
 * The files of a classic page. Its late diffs are fetched only while the list falls short of `count`, which is
 * the page's own, and the one proof that a list is whole.
 */
export async function classicList(
  page: Document,
  count: number | null,
  reading: Reading,
): Promise<Pick<PullFiles, 'files' | 'isComplete'>> {
  const files = new Map<string, ChangedFile>();
  const add = (more: ChangedFile[]): void => {
    for (const file of more) {
      // A diff tells the old path, but only the outline tells an added file from a changed one.
      if (file.status !== 'present' || !files.has(file.path)) files.set(file.path, file);
    }
  };
  const hasAll = (): boolean => count !== null && files.size >= count;
  add([...outlinedFilesIn(page), ...classicFilesIn(page)]);
  const late = lateDiffsIn(page);
  for (const [index, url] of late.entries()) {
    if (hasAll() || index >= latePartsAllowed(reading)) break;
    const options = { ...optionsOf(reading, /^/), headers: AS_PART };
    const part = await readSitePage(url, options).catch(() => null);
    add(part ? classicFilesIn(part) : []);
    late.push(...(part ? lateDiffsIn(part) : []));
  }
  return { files: [...files.values()], isComplete: hasAll() && files.size < MOST_LISTED_FILES };
}
