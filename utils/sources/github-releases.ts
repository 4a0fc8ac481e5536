import * as v from 'valibot';
import type { TaggedRelease } from '@/utils/domain/release-notes/tags';
import { MINUTE } from '@/utils/lib/days';
import { GITHUB_API } from './github';
import { maybe, maybeTime } from './lenient';
import { oneByOne, type Resource } from './resource';

/** The most that the API gives in one call. */
export const RELEASES_A_PAGE = 100;

const releasesSchema = v.array(
  v.object({ tag_name: v.string(), body: maybe(v.string()), published_at: maybeTime }),
);

/** A page of a repository's releases, from 1. GitHub lists the newest first, though it promises no order. */
export const releasePage: Resource<{ repository: string; page: number }, TaggedRelease[]> = {
  kind: 'github-releases',
  service: 'github',
  freshFor: 30 * MINUTE,
  load: oneByOne(({ repository, page }, send) =>
    send({
      url: `${GITHUB_API}/repos/${repository}/releases?per_page=${RELEASES_A_PAGE}&page=${page}`,
      parse: (reply) =>
        v.parse(releasesSchema, reply).map(({ tag_name: tag, body, published_at: published }) => ({
          tag: tag.toWellFormed(),
          text: body ?? '',
          published,
        })),
    }),
  ),
};
