import { isScoped, scopeOf } from '@/utils/domain/names';
import type { OwnerRow } from '@/utils/domain/owner';
import { LONGEST_SEARCH } from '@/utils/domain/query';
import { DEEPEST_SEARCH, LARGEST_SEARCH_PAGE, type SearchHit } from '@/utils/domain/search';
import type { Owner } from '@/utils/questions/owner';
import { ownerPackages } from '@/utils/sources/registry';
import { searchPage } from '@/utils/sources/search';
import type { Reader } from '../reader';
import { readFigures } from './figures';

/** Up to this many scoped packages are counted one by one. More would use up npm's allowance. */
const FEW_SCOPED = 20;

export interface OwnerNames extends Pick<Owner, 'name' | 'fromSearch'> {
  names: string[];
}

export async function readOwnerNames(reader: Reader, name: string): Promise<OwnerNames | null> {
  const listed = await reader.read(ownerPackages, name);
  if (listed) return { name, names: listed, fromSearch: false };
  if (name !== name.toLowerCase()) return readOwnerNames(reader, name.toLowerCase());

  const names = new Set<string>();
  for await (const hits of searchPages(reader, `maintainer:${name}`)) {
    const own = hits.filter((hit) => hit.maintainers.includes(name));
    if (own.length === 0) break;
    for (const hit of own) names.add(hit.name);
  }
  return names.size > 0 ? { name, names: [...names], fromSearch: true } : null;
}

export async function* searchPages(reader: Reader, text: string): AsyncGenerator<SearchHit[]> {
  if (text.length > LONGEST_SEARCH) return;
  for (let from = 0; from <= DEEPEST_SEARCH; from += LARGEST_SEARCH_PAGE) {
    const page = await reader.read(searchPage, { text, from, size: LARGEST_SEARCH_PAGE });
    if (!page || page.hits.length === 0) return;
    yield page.hits;
    if (from + LARGEST_SEARCH_PAGE >= page.total) return;
  }
}

/** Every package with its downloads. `report` hears first all the names, then each row as it is settled. */
export async function readOwner(
  reader: Reader,
  name: string,
  report: (partial: Owner) => void,
): Promise<Owner | null> {
  const found = await readOwnerNames(reader, name);
  if (!found) return null;
  const { names, ...owner } = found;
  const rows = new Map<string, OwnerRow>();
  const settle = (changed: OwnerRow[]): void => {
    for (const row of changed) rows.set(row.name, row);
    report({ ...owner, rows: changed, isWhole: changed.length === names.length });
  };
  settle(names.map((name) => ({ name })));

  const patient = reader.at('soon');
  const scoped = new Set(names.filter(isScoped));
  const unscoped = names.filter((name) => !isScoped(name));
  await Promise.all([
    reader.attempt(readFigures(patient, unscoped, settle)),
    scoped.size > FEW_SCOPED && reader.attempt(estimateScoped(patient, owner.name, scoped, settle)),
  ]);
  await reader.attempt(
    readFigures(scoped.size > FEW_SCOPED ? reader.at('later') : patient, [...scoped], settle),
  );
  return { ...owner, rows: [...rows.values()], isWhole: true };
}

/** Takes from search what it has for the `lacking` names, 250 to a request, and removes those from the set. */
async function estimateScoped(
  reader: Reader,
  owner: string,
  lacking: Set<string>,
  settle: (rows: OwnerRow[]) => void,
): Promise<void> {
  // An organisation maintains nothing itself, but a search for its scope finds its packages.
  const isMostlyOwnScope = [...lacking].filter((name) => scopeOf(name) === owner).length * 2 > lacking.size;
  const byScope = `@${owner}/`;
  const byMaintainer = `maintainer:${owner}`;
  for (const text of isMostlyOwnScope ? [byScope, byMaintainer] : [byMaintainer]) {
    for await (const hits of searchPages(reader, text)) {
      const found = hits.flatMap(({ name, estimate }) =>
        estimate && lacking.delete(name) ? { name, estimate } : [],
      );
      settle(found);
      if (lacking.size <= FEW_SCOPED / 4) return;
      if (text === byScope && found.length === 0) break;
    }
  }
}
