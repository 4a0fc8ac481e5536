import { type ChangesPayload, parseChangesPayload, withDiffs } from '@/utils/domain/pull/changes-payload';
import {
  noDependencyFiles,
  type PullFiles,
  type PullRef,
  touchesDependencies,
} from '@/utils/domain/pull/files';
import { gitHubPageAt, gitHubUrl } from '@/utils/domain/sites/github-pages';
import { chunks } from '@/utils/lib/lists';
import { ask } from '@/utils/protocol/ask';
import { fileCountIn, isKnownPublic, isSignedIn, pullCommitsIn } from './anchors';
import { pullPathOf } from './pull-markup';
import { classicList, type ListRoute, type Reading, readDiffPage, readViewData } from './pull-routes';

const DIFFS_AT_ONCE = 4;

/** The routes to the files of a whole pull request. `remembered` comes after those that need no request. */
export function pullRoutes(pull: PullRef, embedded: unknown[], remembered: ListRoute): ListRoute[] {
  const page = gitHubPageAt(location);
  // In a Firefox content script, `URLSearchParams.keys()` is not iterable (Firefox bug 1023984).
  // https://github.com/greasemonkey/greasemonkey/issues/3136
  const isFiltered = /[?&](?!(?:diff|w)=)[^&]/.test(location.search);
  const showsAll = page?.kind === 'pull-files' && !page.isPartial && !isFiltered;
  return [
    (reading) => (showsAll ? fromClassicPage(document, pull, reading) : null),
    (reading) => (showsAll ? fromPayload(embedded, pull, reading) : null),
    remembered,
    async (reading) =>
      isSignedIn() || location.pathname.includes('/changes')
        ? fromPayload(await readViewData(pullUrl(pull, 'changes'), reading), pull, reading)
        : null,
    async (reading) => {
      const fetched = await readDiffPage(pullUrl(pull, 'files'), reading);
      return fetched && fromClassicPage(fetched, pull, reading);
    },
    ({ isSkim, signal }) => {
      const { owner, repo, number } = pull;
      return !isSkim && isKnownPublic(pull) ? ask('pullFiles', { owner, repo, number }, { signal }) : null;
    },
  ];
}

const pullUrl = (pull: PullRef, view: string): string => gitHubUrl(pull, 'pull', String(pull.number), view);

async function fromClassicPage(page: Document, pull: PullRef, reading: Reading): Promise<PullFiles | null> {
  const commits = pullCommitsIn(page, pull);
  return commits && { ...commits, ...(await classicList(page, fileCountIn(page), reading)) };
}

async function fromPayload(
  candidates: unknown[],
  pull: PullRef,
  reading: Reading,
): Promise<PullFiles | null> {
  const found = candidates.map((data) => parseChangesPayload(data, pullPathOf(pull))).find(Boolean);
  if (!found) return null;
  const mayMatter = found.files.some(touchesDependencies) || found.renamed.length > 0;
  // This saves the request for the merge base.
  if (found.isComplete && !mayMatter) return noDependencyFiles(found.head);

  let payload: ChangesPayload = found;
  const forMergeBase = found.mergeBase || !found.smallest ? [] : [found.smallest];
  for (const paths of chunks(found.renamed.length > 0 ? found.renamed : forMergeBase, DIFFS_AT_ONCE)) {
    // Each path is encoded, and then the whole list again, so that a path may contain a comma.
    const list = encodeURIComponent(paths.map(encodeURIComponent).join());
    const query = `paths=${list}&ctx=%3A%3A%3A&w=0&range=${found.head}`;
    const [diffs] = await readViewData(`${pullUrl(pull, 'page_data/diff_entries')}?${query}`, reading);
    payload = withDiffs(payload, diffs);
  }
  const { mergeBase, head, files, isComplete, renamed } = payload;
  return mergeBase && renamed.length === 0 ? { mergeBase, head, files, isComplete } : null;
}
