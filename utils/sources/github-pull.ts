import * as v from 'valibot';
import {
  type ChangedFile,
  isCommit,
  type PullFiles,
  type PullRef,
  type RangeRef,
  statusOf,
} from '@/utils/domain/pull/files';
import { encodePath } from '@/utils/domain/sites/github-pages';
import { MINUTE } from '@/utils/lib/days';
import { GITHUB_API } from './github';
import { oneByOne, type Resource } from './resource';

const PAGE_SIZE = 100;
const MOST_PAGES = 30;
const MOST_IN_COMPARISON = 300;
/** The replies hold each file's patch. */
const LARGEST_REPLY = 50_000_000;

const commit = v.object({ sha: v.pipe(v.string(), v.check<string>(isCommit)) });
const pullSchema = v.object({ base: commit, head: commit, changed_files: v.optional(v.number()) });
const filesSchema = v.array(
  v.pipe(
    v.object({ filename: v.string(), status: v.string(), previous_filename: v.optional(v.string()) }),
    v.transform(({ filename: path, status, previous_filename: oldPath }): ChangedFile => {
      return { path, oldPath: (status === 'renamed' && oldPath) || path, status: statusOf(status) };
    }),
  ),
);
const comparisonSchema = v.object({ merge_base_commit: commit, files: v.optional(filesSchema) });

/** The files of a public pull request. It takes two of the 60 calls an hour, and more past 300 files. */
export const pullFiles: Resource<PullRef, PullFiles> = {
  kind: 'pull-files',
  service: 'github',
  // After a push, a cached review of the old head would be mistaken for a review of the new one.
  freshFor: MINUTE,
  mustBeFresh: true,
  load: oneByOne(async ({ owner, repo, number }, send) => {
    const get = <T>(path: string, schema: v.GenericSchema<unknown, T>): Promise<T> =>
      send({
        url: `${GITHUB_API}/repos/${owner}/${repo}/${path}`,
        maxBytes: LARGEST_REPLY,
        parse: (reply) => v.parse(schema, reply),
      });
    const { base, head, changed_files: count = 0 } = await get(`pulls/${number}`, pullSchema);
    const comparison = await get(`compare/${base.sha}...${head.sha}`, comparisonSchema);
    const commits = { mergeBase: comparison.merge_base_commit.sha, head: head.sha };
    // Neither list says if it is truncated, so its length is checked against the pull request's file count. A
    // comparison has at most 300 files.
    // https://docs.github.com/en/rest/commits/commits#compare-two-commits
    if (comparison.files && comparison.files.length < MOST_IN_COMPARISON && comparison.files.length >= count)
      return { ...commits, files: comparison.files, isComplete: true };

    const files: ChangedFile[] = [];
    for (let page = 1; page <= MOST_PAGES; page++) {
      const listed = await get(`pulls/${number}/files?per_page=${PAGE_SIZE}&page=${page}`, filesSchema);
      files.push(...listed);
      if (listed.length < PAGE_SIZE || files.length === count)
        return { ...commits, files, isComplete: files.length >= count };
    }
    return { ...commits, files, isComplete: false };
  }),
};

const rangeSchema = v.object({ merge_base_commit: commit, commits: v.array(commit), files: filesSchema });

/** The files that differ in a range of a public repository, such as `main...next`. It takes one of the 60 calls. */
export const comparedFiles: Resource<RangeRef, PullFiles> = {
  kind: 'compared-files',
  service: 'github',
  freshFor: MINUTE,
  mustBeFresh: true,
  load: oneByOne(async ({ owner, repo, range }, send) => {
    const {
      merge_base_commit: base,
      commits,
      files,
    } = await send({
      url: `${GITHUB_API}/repos/${owner}/${repo}/compare/${encodePath(range)}`,
      maxBytes: LARGEST_REPLY,
      parse: (reply) => v.parse(rangeSchema, reply),
    });
    // Without paging, the list ends with the newest commit, however many it leaves out.
    const head = commits.at(-1) ?? base;
    return { mergeBase: base.sha, head: head.sha, files, isComplete: files.length < MOST_IN_COMPARISON };
  }),
};
