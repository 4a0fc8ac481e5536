import * as v from 'valibot';
import { isCommit, MOST_LISTED_FILES, type PullFiles } from '@/utils/domain/pull/files';
import { repositoryKey } from '@/utils/domain/sites/github-pages';
import { MINUTE } from '@/utils/lib/days';
import type { ListKey, PullQuestions } from '@/utils/protocol/pull';
import { type Handlers, noAnswer } from '../handler';
import { repositoryParams } from '../repository/params';

/** A pull request can get another base while its head stays, so even a list by head commit expires. */
const KEPT_FOR = 60 * MINUTE;

const commit = v.pipe(v.string(), v.check<string>(isCommit));
const listKey = v.intersect([repositoryParams, v.object({ number: v.nullable(v.number()), head: commit })]);
const changedFile = v.object({
  path: v.string(),
  oldPath: v.string(),
  status: v.picklist(['added', 'removed', 'changed', 'present']),
});
const wholeList: v.GenericSchema<unknown, PullFiles> = v.object({
  mergeBase: commit,
  head: commit,
  files: v.pipe(v.array(changedFile), v.maxLength(MOST_LISTED_FILES)),
  isComplete: v.literal(true),
});

/** The key is a hash, so that the cache does not hold the name of a private repository. */
async function cacheKeyOf(key: ListKey): Promise<string> {
  const text = new TextEncoder().encode(`${repositoryKey(key)} ${key.number} ${key.head}`);
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', text));
  return `changed-files ${btoa(String.fromCharCode(...hash))}`;
}

/** Only a page can list the changed files, since it has the session. The cache shares its list with other tabs. */
export const listHandlers: Handlers<Pick<PullQuestions, 'recallFiles' | 'rememberFiles'>> = {
  recallFiles: {
    params: listKey,
    fromSites: true,
    async answer(key, { backend }) {
      const [kept] = await backend.cache.getMany([await cacheKeyOf(key)]);
      const age = Date.now() - (kept?.storedAt ?? 0);
      const list = v.safeParse(wholeList, kept?.value);
      return age >= 0 && age < KEPT_FOR && list.success ? list.output : null;
    },
  },

  rememberFiles: {
    params: v.object({ key: listKey, list: wholeList }),
    fromSites: true,
    answer: async ({ key, list }, { backend }) =>
      backend.cache.setMany([[await cacheKeyOf(key), list]]).then(noAnswer),
  },
};
