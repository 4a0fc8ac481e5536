import * as v from 'valibot';
import { DEPENDENTS_AT_A_TIME } from '@/utils/domain/dependents/dependent';
import { isPackageName } from '@/utils/domain/package/names';
import { DAY } from '@/utils/lib/days';
import { maybeText, maybeTime, validItems } from './lenient';
import { oneByOne, type Resource } from './resource';

const NPM_PACKAGES = 'https://packages.ecosyste.ms/api/v1/registries/npmjs.org/packages';
/** A list that it does not keep ready is a query of its database. */
const SILENCE_LIMIT = 20_000;

/** A package that is said to depend on another. Only its own manifest can confirm that. */
export interface ListedDependent {
  name: string;
  /** Its latest release when ecosyste.ms last looked, and the date of that. */
  version: string | null;
  published: string | null;
}

export interface DependentListing {
  entries: ListedDependent[];
  isFull: boolean;
}

const entrySchema = v.object({
  name: v.pipe(v.string(), v.check(isPackageName)),
  latest_release_number: maybeText,
  latest_release_published_at: maybeTime,
});

/**
 * One page of dependents, by last month's downloads. Any further filter would bypass the lists that it keeps
 * ready. Its paging headers are not exposed to other origins, so only a full page tells that more may follow.
 * https://github.com/ecosyste-ms/packages/blob/155e92f7/app/models/top_dependent_package.rb
 * https://github.com/ecosyste-ms/packages/blob/155e92f7/config/initializers/cors.rb
 */
export const dependentListing: Resource<{ name: string; page: number }, DependentListing> = {
  kind: 'dependents',
  service: 'ecosystems',
  freshFor: DAY,
  load: oneByOne(({ name, page }, send) =>
    send({
      url: `${NPM_PACKAGES}/${encodeURIComponent(name)}/dependent_packages?sort=downloads&order=desc&per_page=${DEPENDENTS_AT_A_TIME}&page=${page}`,
      silenceLimit: SILENCE_LIMIT,
      parse: parseListing,
    }),
  ),
};

function parseListing(reply: unknown): DependentListing {
  const listed = v.parse(v.array(v.unknown()), reply).slice(0, DEPENDENTS_AT_A_TIME);
  const entries = v.parse(validItems(entrySchema), listed).map((entry) => ({
    name: entry.name,
    version: entry.latest_release_number,
    published: entry.latest_release_published_at,
  }));
  if (entries.length === 0 && listed.length > 0) throw new TypeError('The list has no package in it.');
  return { entries, isFull: listed.length === DEPENDENTS_AT_A_TIME };
}
