import { formatCount, plural } from '@/utils/domain/format';
import { isScoped } from '@/utils/domain/names';
import { completions } from '@/utils/domain/near-names';
import { byDownloads, type OwnerRow } from '@/utils/domain/owner';
import type { Query } from '@/utils/domain/query';
import { ownerQuery, packageQuery } from '@/utils/domain/query-text';
import type { SearchHit } from '@/utils/domain/search';
import { lastDays } from '@/utils/domain/series';
import { BULK_SIZE } from '@/utils/sources/downloads';
import { popularNames } from '@/utils/sources/popular-names';
import { readFigures, readYear } from '../lookups/figures';
import { readOwnerNames } from '../lookups/owner';
import { findRelease, readRelease } from '../lookups/release';
import { readSearch } from '../lookups/search';
import type { Reader } from '../reader';
import type { Suggestion } from './markup';

/** Firefox shows five under its own first line. */
export const MOST_SUGGESTIONS = 5;

type Row = OwnerRow & Partial<Pick<SearchHit, 'version' | 'description'>>;

/** Popular names that start with what was typed. No request. */
export async function complete(query: Query): Promise<Suggestion[]> {
  const prefix = prefixOf(query);
  if (!prefix) return [];
  return completions(prefix, await popularNames(), MOST_SUGGESTIONS).map((name) => suggestionOf({ name }));
}

function prefixOf(query: Query): string | null {
  if (query.kind === 'search') return query.text;
  if (query.kind === 'owner') return `@${query.name}`;
  return query.kind === 'package' && !query.version ? query.name : null;
}

/** Suggestions with their versions, downloads and descriptions. */
export async function lookUp(reader: Reader, query: Query): Promise<Suggestion[]> {
  if (query.kind === 'search') return forSearch(reader, query.text);
  if (query.kind === 'package') return forPackage(reader, query.name, query.version);
  if (query.kind === 'owner') return forOwner(reader, query.name);
  if (query.kind !== 'compare') return [];
  return detailed(
    reader,
    query.names.slice(0, MOST_SUGGESTIONS).map((name) => ({ name })),
  );
}

async function forSearch(reader: Reader, text: string): Promise<Suggestion[]> {
  const { hits } = await readSearch(reader, text, 0);
  const rows = new Map<string, Row>();
  const exact = hits.filter((hit) => hit.name.toLowerCase() === text.toLowerCase());
  // The best completions stay where the user just saw them: search matches whole words, not their beginnings.
  const popular = completions(text, await popularNames(), 2);
  for (const name of [...exact.map((hit) => hit.name), ...popular]) rows.set(name, { name });
  for (const hit of hits) rows.set(hit.name, { ...hit, estimate: hit.estimate ?? undefined });
  return detailed(reader, [...rows.values()].slice(0, MOST_SUGGESTIONS));
}

async function forPackage(reader: Reader, name: string, version: string | null): Promise<Suggestion[]> {
  const others = version ? [] : completions(name, await popularNames(), MOST_SUGGESTIONS);
  const [found, rest] = await Promise.all([
    findRelease(reader, name, version),
    detailed(
      reader,
      others.filter((other) => other !== name).map((other) => ({ name: other })),
    ),
  ]);
  if (found.status !== 'found') return rest;
  const { release } = found;
  const year = await reader.attempt(readYear(reader, release.name));
  const weekly = year.ok && year.value ? formatCount(lastDays(year.value.series, 7).total) : null;
  return [{ ...suggestionOf(release, weekly), query: packageQuery(release.name, version) }, ...rest];
}

async function forOwner(reader: Reader, name: string): Promise<Suggestion[]> {
  const owner = await readOwnerNames(reader, name);
  if (!owner) return [];
  // Counting them all would spend npm's allowance on a keystroke. The popular ones are the likely top.
  const own = new Set(owner.names);
  const popular = (await popularNames()).filter((other) => own.has(other));
  const unscoped = owner.names.filter((other) => !isScoped(other)).slice(0, BULK_SIZE);
  const counted =
    popular.length < MOST_SUGGESTIONS ? await reader.attempt(readFigures(reader, unscoped)) : null;
  const ranked = counted?.ok ? counted.value.toSorted(byDownloads).map((row) => row.name) : [];
  const top = [...new Set([...popular, ...ranked, ...owner.names])].slice(0, MOST_SUGGESTIONS - 1);
  const title = ownerQuery(owner.name);
  return [
    { query: title, title, details: [plural(own.size, 'package')] },
    ...(await detailed(
      reader,
      top.map((other) => ({ name: other })),
    )),
  ];
}

/** Adds to each row what it lacks. A part that fails leaves the row with less, and a name that is gone drops out. */
async function detailed(reader: Reader, rows: Row[]): Promise<Suggestion[]> {
  // A scoped name costs a request of its own, so the figure from search does for it.
  const toCount = rows.filter((row) => !(isScoped(row.name) && row.estimate)).map((row) => row.name);
  const [counted, ...releases] = await Promise.all([
    reader.attempt(readFigures(reader, toCount)),
    ...rows.map((row) => (row.version ? null : reader.attempt(readRelease(reader, row.name)))),
  ]);
  return rows.flatMap((row, index) => {
    const release = releases[index];
    if (release?.ok && !release.value) return [];
    const figures = counted.ok ? counted.value.find(({ name }) => name === row.name)?.figures : null;
    const estimate = row.estimate ? `≈${formatCount(row.estimate.weekly)}` : null;
    return suggestionOf(
      (release?.ok && release.value) || row,
      figures ? formatCount(figures.week.total) : estimate,
    );
  });
}

function suggestionOf({ name, version, description }: Row, weekly: string | null = null): Suggestion {
  const details = [version, weekly && `${weekly} a week`, description].flatMap((detail) => detail || []);
  return { query: packageQuery(name), title: name, details };
}
