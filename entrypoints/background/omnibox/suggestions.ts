import { lastDays, type WindowTotal } from '@/utils/domain/downloads/series';
import { byDownloads } from '@/utils/domain/owner/row';
import { isScoped } from '@/utils/domain/package/names';
import { completions } from '@/utils/domain/package/similar-names';
import { diffQuery, ownerQuery, packageQuery } from '@/utils/domain/query/build';
import { namePrefixOf, type Query } from '@/utils/domain/query/parse';
import type { SearchHit } from '@/utils/domain/search/search';
import { formatCount, plural } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import type { RowFigures } from '@/utils/protocol/downloads';
import type { PackageSpec } from '@/utils/protocol/package';
import { BULK_SIZE } from '@/utils/sources/downloads';
import { popularNames } from '@/utils/sources/popular-names';
import { readFigures, readYear } from '../downloads/figures';
import { type OwnerNames, readOwnerNames } from '../owner/packages';
import { findRelease, readRelease } from '../package/release';
import type { Reader } from '../reader';
import { readSearch } from '../search/results';
import type { Suggestion } from './markup';

/** Firefox shows five suggestions below the default one. */
export const MOST_SUGGESTIONS = 5;

/** How many completions stand before the results of a search, which matches whole words only. */
const COMPLETIONS_BEFORE_HITS = 2;

/** One package in the list. It is filled in as the replies come. */
interface Row extends Partial<Pick<SearchHit, 'version' | 'description' | 'estimate'>> {
  name: string;
  weekly?: number | undefined;
  /** The version that was typed. */
  spec?: string | null;
  isAbsent?: boolean;
}

/** Is called with the whole list each time that more is known. */
type Report = (soFar: Suggestion[]) => void;

async function completionRows(query: Query): Promise<Row[]> {
  const prefix = namePrefixOf(query);
  return prefix ? completions(prefix, await popularNames(), MOST_SUGGESTIONS).map((name) => ({ name })) : [];
}

/** Popular names that start with what was typed. No request. */
export async function bareCompletions(query: Query): Promise<Suggestion[]> {
  return linesOf(await completionRows(query));
}

/** Suggestions with their versions, downloads and descriptions. */
export async function readSuggestions(reader: Reader, query: Query, report: Report): Promise<Suggestion[]> {
  const completed = await completionRows(query);
  if (query.kind === 'search') return forSearch(reader, query.text, completed, report);
  if (query.kind === 'package') return forPackage(reader, query, completed, report);
  if (query.kind === 'diff') return forDiff(reader, query);
  const rows = query.kind === 'compare' ? query.names.map((name) => ({ name })) : completed;
  const owner = query.kind === 'owner' ? await readOwnerNames(reader, query.name) : null;
  if (owner) return forOwner(reader, owner, report);
  await addDetails(reader, rows.slice(0, MOST_SUGGESTIONS), () => report(linesOf(rows)));
  return linesOf(rows);
}

/** Loads the completions' figures in parallel with the search, so that a slow search does not delay them. */
async function forSearch(
  reader: Reader,
  text: string,
  completed: Row[],
  report: Report,
): Promise<Suggestion[]> {
  let rows = completed;
  const onChange = (): void => report(linesOf(rows));
  const addHits = async (): Promise<void> => {
    const { hits } = await readSearch(reader, text, 0);
    const found = hits.map(
      (hit): Row => Object.assign(completed.find(({ name }) => name === hit.name) ?? {}, hit),
    );
    const exact = found.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
    rows = unique([...exact, ...completed.slice(0, COMPLETIONS_BEFORE_HITS), ...found, ...completed]);
    onChange();
    const added = rows.slice(0, MOST_SUGGESTIONS).filter((row) => !completed.includes(row));
    await addDetails(reader, added, onChange);
  };
  await Promise.all([addDetails(reader, completed, onChange), reader.attempt(addHits())]);
  return linesOf(rows);
}

async function forPackage(
  reader: Reader,
  { name, version }: PackageSpec,
  completed: Row[],
  report: Report,
): Promise<Suggestion[]> {
  const others = completed.filter((row) => row.name !== name);
  // A name that is not a popular one stays out of the list until the registry confirms it.
  const own: Row = { name, spec: version, isAbsent: others.length === completed.length };
  const lines = (): Suggestion[] => linesOf([own, ...others.filter((row) => row.name !== own.name)]);
  const addOwn = async (): Promise<void> => {
    const found = await findRelease(reader, name, version);
    own.isAbsent = found.status !== 'found';
    if (found.status !== 'found') return;
    const { release } = found;
    Object.assign(own, { name: release.name, version: release.version, description: release.description });
    report(lines());
    const year = await readYear(reader, release.name);
    own.weekly = year ? countedTotal(lastDays(year.series, 7)) : undefined;
    report(lines());
  };
  await Promise.all([reader.attempt(addOwn()), addDetails(reader, others, () => report(lines()))]);
  return lines();
}

/** One line, with the versions that the two ends stand for. None if either is missing. */
async function forDiff(
  reader: Reader,
  { name, from, to }: Extract<Query, { kind: 'diff' }>,
): Promise<Suggestion[]> {
  const [before, after] = await Promise.all([findRelease(reader, name, from), findRelease(reader, name, to)]);
  if (before.status !== 'found' || after.status !== 'found') return [];
  const title = after.release.name;
  const details = [`What changed from ${before.release.version} to ${after.release.version}`];
  return [{ query: diffQuery(title, from, to), title, details }];
}

async function forOwner(reader: Reader, owner: OwnerNames, report: Report): Promise<Suggestion[]> {
  const own = new Set(owner.names);
  const title = ownerQuery(owner.name);
  const heading = { query: title, title, details: [plural(own.size, 'package')] };
  report([heading]);
  // Counting all packages on each keystroke would use up npm's rate limit. The popular ones likely lead.
  const popular = (await popularNames()).filter((other) => own.has(other));
  const unscoped = owner.names.filter((other) => !isScoped(other)).slice(0, BULK_SIZE);
  const counted =
    popular.length < MOST_SUGGESTIONS ? await reader.attempt(readFigures(reader, unscoped)) : null;
  const ranked = counted?.ok ? counted.value.toSorted(byDownloads).map((row) => row.name) : [];
  const rows = unique([...popular, ...ranked, ...owner.names])
    .slice(0, MOST_SUGGESTIONS - 1)
    .map((name) => ({ name }));
  const lines = (): Suggestion[] => [heading, ...linesOf(rows)];
  report(lines());
  await addDetails(reader, rows, () => report(lines()));
  return lines();
}

/** Fills in what each row lacks. A part that fails leaves the row with less. */
async function addDetails(reader: Reader, rows: Row[], onChange: () => void): Promise<void> {
  // A scoped name costs a request of its own, so the estimate from search is used instead.
  const toCount = rows.filter((row) => !(isScoped(row.name) && row.estimate)).map((row) => row.name);
  const addFigures = (counted: RowFigures[]): void => {
    for (const row of rows)
      row.weekly ??= countedTotal(counted.find(({ name }) => name === row.name)?.figures?.week);
    onChange();
  };
  const addRelease = async (row: Row): Promise<void> => {
    const release = await readRelease(reader, row.name);
    Object.assign(
      row,
      release ? { version: release.version, description: release.description } : { isAbsent: true },
    );
    onChange();
  };
  await Promise.all([
    reader.attempt(readFigures(reader, toCount, addFigures)),
    ...rows.filter((row) => !row.version).map((row) => reader.attempt(addRelease(row))),
  ]);
}

/** A week of which npm counted no day is unknown, and not 0. */
function countedTotal(week: WindowTotal | undefined): number | undefined {
  return week && week.missing < 7 ? week.total : undefined;
}

function linesOf(rows: readonly Row[]): Suggestion[] {
  return rows
    .filter((row) => !row.isAbsent)
    .map(({ name, spec, version, description, weekly, estimate }) => {
      const count =
        weekly === undefined ? estimate && `≈${formatCount(estimate.weekly)}` : formatCount(weekly);
      const details = [version, count && `${count} a week`, description].flatMap((detail) => detail || []);
      return { query: packageQuery(name, spec), title: name, details };
    });
}
