import { parseCommitPayload, withCommitDiffs } from '@/utils/domain/pull/commit-payload';
import {
  endsOf,
  noDependencyFiles,
  type PullFiles,
  type RangeRef,
  touchesDependencies,
} from '@/utils/domain/pull/files';
import { gitHubUrl } from '@/utils/domain/sites/github-pages';
import { ask } from '@/utils/protocol/ask';
import { isKnownPublic } from './anchors';
import { comparedCommitsIn, comparedCountIn } from './pull-markup';
import {
  classicList,
  type ListRoute,
  latePartsAllowed,
  type Reading,
  readDiffPage,
  readViewData,
} from './pull-routes';

/** The routes to the files of a commit. */
export function commitRoutes(commit: RangeRef, embedded: unknown[], remembered: ListRoute): ListRoute[] {
  const sha = /^[\da-f]{4,64}$/i.test(commit.range) ? commit.range : null;
  let range: string | undefined;

  const fromPayload = async (candidates: unknown[], reading: Reading): Promise<PullFiles | null> => {
    let payload = candidates.map((data) => parseCommitPayload(data, sha)).find(Boolean);
    if (!payload) return null;
    range = `${payload.list.mergeBase}...${payload.list.head}`;
    for (let part = 0; !payload.list.isComplete && payload.next && part < latePartsAllowed(reading); part++) {
      const url = `${gitHubUrl(commit, 'diffs')}?${new URLSearchParams(payload.next)}`;
      const [batch] = await readViewData(url, reading, /^/).catch(() => []);
      if (!batch) break;
      payload = withCommitDiffs(payload, batch);
    }
    return payload.list;
  };
  return [
    (reading) => fromPayload(embedded, reading),
    remembered,
    async (reading) =>
      range && embedded.length > 0
        ? null
        : fromPayload(await readViewData(gitHubUrl(commit, 'commit', commit.range), reading), reading),
    (reading) => fromApi({ ...commit, range: range ?? `${commit.range}^...${commit.range}` }, reading),
  ];
}

/** The routes to the files of a comparison. Its page lists none, and fetches them as this does. */
export function compareRoutes(comparison: RangeRef): ListRoute[] {
  const { base, head, isDirect } = endsOf(comparison.range);
  const url = `${gitHubUrl(comparison, 'compare/file-list')}?range=${encodeURIComponent(comparison.range)}`;
  // With two dots there is no merge base to find, so the refs themselves will do, unless one is in a fork.
  const refs = isDirect && !comparison.range.includes(':') ? { mergeBase: base, head } : null;
  return [
    async (reading) => {
      const part = await readDiffPage(url, reading, true);
      if (!part) return null;
      const list = await classicList(part, comparedCountIn(part), reading);
      const commits = comparedCommitsIn(part) ?? refs;
      if (commits) return { ...commits, ...list };
      if (!list.files.some(touchesDependencies)) return list.isComplete ? noDependencyFiles(head) : null;
      // The commits may be named further on. A partial list with a dependency file is what ends a skim.
      return reading.isSkim ? { ...list, mergeBase: base, head, isComplete: false } : null;
    },
    // The API knows only the form with three dots.
    (reading) => (isDirect ? null : fromApi({ ...comparison, range: `${base}...${head}` }, reading)),
  ];
}

function fromApi({ owner, repo, range }: RangeRef, { isSkim, signal }: Reading): Promise<PullFiles> | null {
  return !isSkim && isKnownPublic({ owner, repo })
    ? ask('comparedFiles', { owner, repo, range }, { signal })
    : null;
}
