import { FailureError } from '@/utils/domain/failure/failure';
import { dailyCountsOf, type OwnerRow } from '@/utils/domain/owner/row';
import { isScoped, scopeOf } from '@/utils/domain/package/names';
import { LONGEST_SEARCH } from '@/utils/domain/query/parse';
import {
  DEEPEST_SEARCH,
  LARGEST_SEARCH_PAGE,
  type SearchHit,
  type SearchPage,
} from '@/utils/domain/search/search';
import type { Owner } from '@/utils/protocol/owner';
import type { RowFacts } from '@/utils/protocol/package';
import { recentDays } from '@/utils/sources/downloads';
import { ownerPackages } from '@/utils/sources/registry';
import { searchPage } from '@/utils/sources/search';
import { readRecent, readReference } from '../downloads/figures';
import { readRowFacts } from '../package/row-facts';
import type { Reader } from '../reader';

/** Up to this many scoped packages are counted one by one. More would use up npm's rate limit. */
export const FEW_SCOPED = 20;

export type OnRows = (rows: OwnerRow[]) => void;

export interface OwnerNames extends Pick<Owner, 'name' | 'fromSearch' | 'unlisted'> {
  names: string[];
}

/**
 * Throws instead of returning a partial list. If it falls back on search, it calls `onPage` for each page.
 */
export async function readOwnerNames(
  reader: Reader,
  name: string,
  onPage: (owner: Omit<OwnerNames, 'names'>, hits: SearchHit[]) => void = () => {},
): Promise<OwnerNames | null> {
  const listed = await reader.read(ownerPackages, name);
  if (listed) return { name, names: listed, fromSearch: false, unlisted: 0 };
  if (name !== name.toLowerCase()) return readOwnerNames(reader, name.toLowerCase(), onPage);

  const names = new Set<string>();
  let unlisted = 0;
  for await (const { hits, total } of searchPages(reader, `maintainer:${name}`)) {
    const own = hits.filter((hit) => hit.maintainers.includes(name));
    for (const hit of own) names.add(hit.name);
    // If search also returns other people's packages, its total is not this user's total.
    unlisted = own.length === hits.length ? Math.max(0, total - names.size) : 0;
    if (own.length === 0) break;
    onPage({ name, fromSearch: true, unlisted }, own);
  }
  return names.size > 0 ? { name, names: [...names], fromSearch: true, unlisted } : null;
}

export async function* searchPages(reader: Reader, text: string): AsyncGenerator<SearchPage> {
  if (text.length > LONGEST_SEARCH) return;
  for (let from = 0; from <= DEEPEST_SEARCH; from += LARGEST_SEARCH_PAGE) {
    const page = await reader.read(searchPage, { text, from, size: LARGEST_SEARCH_PAGE });
    if (!page || page.hits.length === 0) return;
    yield page;
    if (from + LARGEST_SEARCH_PAGE >= page.total) return;
  }
}

/** What search has for those of the owner's packages that are `wanted`, 250 to a request. */
async function* searchOwned(
  reader: Reader,
  { name: owner, names }: OwnerNames,
  wanted: readonly string[],
): AsyncGenerator<SearchHit[]> {
  const lacking = new Set(wanted);
  // An organisation maintains nothing itself, but a search for its scope finds its packages.
  const isMostlyOwnScope = names.filter((name) => scopeOf(name) === owner).length * 2 > names.length;
  const byScope = `@${owner}/`;
  for (const text of [...(isMostlyOwnScope ? [byScope] : []), `maintainer:${owner}`]) {
    for await (const { hits } of searchPages(reader, text)) {
      const found = hits.filter(({ name }) => lacking.delete(name));
      yield found;
      if (lacking.size === 0) return;
      if (text === byScope && found.length === 0) break;
    }
  }
}

const estimatesOf = (hits: SearchHit[]): OwnerRow[] =>
  hits.flatMap(({ name, estimate }) => (estimate ? { name, estimate } : []));

/**
 * Lists every package, with the downloads that are cheap to fetch. `report` gets the names first, and then
 * each row as it loads. If search lacks many scoped packages, the page must ask for their counts separately.
 */
export async function readOwner(
  reader: Reader,
  name: string,
  report: (partial: Owner) => void,
): Promise<Owner | null> {
  const rows = new Map<string, OwnerRow>();
  let owner: Omit<OwnerNames, 'names'> = { name, fromSearch: false, unlisted: 0 };
  const settle = (changed: OwnerRow[], isWhole = false): void => {
    for (const row of changed) rows.set(row.name, { ...rows.get(row.name), ...row });
    report({ ...owner, rows: changed, isWhole });
  };

  const listed = await reader.attempt(
    readOwnerNames(reader, name, (soFar, hits) => {
      owner = soFar;
      settle(hits.map(({ name, estimate }) => (estimate ? { name, estimate } : { name })));
    }),
  );
  if (!listed.ok) {
    if (rows.size === 0) throw new FailureError(listed.failure);
    // The search pages that loaded are kept. They are cached, so a retry continues with the one that failed.
    return { ...owner, rows: [...rows.values()], isWhole: false };
  }
  if (!listed.value) return null;
  const { names, ...listedOwner } = listed.value;
  owner = listedOwner;
  settle(
    names.map((name) => ({ name })),
    true,
  );

  const soon = reader.atMost('soon');
  const scoped = names.filter(isScoped);
  const isFew = scoped.length <= FEW_SCOPED;
  await Promise.all([
    reader.attempt(readCounts(soon, isFew ? names : names.filter((name) => !isScoped(name)), settle)),
    !isFew && reader.attempt(estimateScoped(soon, listed.value, scoped, settle)),
  ]);
  return { ...owner, rows: [...rows.values()], isWhole: true };
}

async function estimateScoped(
  reader: Reader,
  owner: OwnerNames,
  scoped: string[],
  onRows: OnRows,
): Promise<void> {
  const estimated = new Set<string>();
  for await (const hits of searchOwned(reader, owner, scoped)) {
    const rows = estimatesOf(hits);
    for (const { name } of rows) estimated.add(name);
    onRows(rows);
  }
  // Exact counts are worth a request only for the few that search left out, but those in the cache are free.
  const { end } = await readReference(reader);
  const cached = await reader.peekMany(
    recentDays,
    scoped.map((name) => ({ name, end })),
  );
  const countsTheRest = scoped.length - estimated.size <= FEW_SCOPED;
  const counted = scoped.filter((name, index) => cached[index] || (countsTheRest && !estimated.has(name)));
  await readCounts(reader, counted, onRows);
}

export function readCounts(reader: Reader, names: readonly string[], onRows: OnRows): Promise<void> {
  return readRecent(reader, names, (batch) =>
    onRows(
      batch.map(({ name, figures, series }) => ({ name, figures, days: series && dailyCountsOf(series) })),
    ),
  );
}

export async function readListings(reader: Reader, name: string, onRows: OnRows): Promise<void> {
  const owner = await readOwnerNames(reader, name);
  if (!owner) return;
  for await (const hits of searchOwned(reader, owner, owner.names)) {
    onRows(
      hits.map(({ name, version, published, description, dependents }) => ({
        name,
        listing: { version, published, description, dependents },
      })),
    );
  }
}

/** Each row comes with what its manifest says, and again with its advisories and its history. */
export async function readFacts(reader: Reader, names: readonly string[], onRows: OnRows): Promise<void> {
  const handOver = (rows: RowFacts[]): void => onRows(rows.map(factsRowOf));
  const latest = names.map((name) => ({ name, version: null }));
  handOver(await readRowFacts(reader, latest, handOver));
}

function factsRowOf({ asked: { name }, release, flags, findings, isHistoryChecked }: RowFacts): OwnerRow {
  if (!release) return { name, facts: null };
  const { version, published, description } = release;
  return {
    name,
    facts: { version, published, description, flags, advisoriesChecked: findings !== null, isHistoryChecked },
  };
}
