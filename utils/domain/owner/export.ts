import { type Cell, toCsv } from '@/utils/lib/csv';
import { gravestFirst } from '../flags/table';
import { latestInfoOf, monthlyOf, type OwnerRow, weeklyOf } from './row';

type Value = Cell | boolean | string[];

/** Null is a value that is not known. */
const COLUMNS: Record<string, (row: OwnerRow) => Value> = {
  name: (row) => row.name,
  version: (row) => latestInfoOf(row)?.version ?? null,
  published: (row) => latestInfoOf(row)?.published ?? null,
  weekly_downloads: weeklyOf,
  monthly_downloads: monthlyOf,
  downloads_source: ({ figures, estimate }) => (figures ? 'daily' : estimate ? 'search' : null),
  counted_to: (row) => row.figures?.end ?? null,
  days_missing_in_week: (row) => row.figures?.week.missing ?? null,
  days_missing_in_month: (row) => row.figures?.month.missing ?? null,
  trend: (row) => row.figures?.trend.change ?? null,
  trend_28_against_npm: (row) => row.figures?.relative28 ?? null,
  dependents: (row) => row.listing?.dependents ?? null,
  // "none" must not stand for a history that could not be read.
  flags: ({ facts }) =>
    facts && (facts.flags.length > 0 || facts.isHistoryChecked)
      ? gravestFirst(facts.flags).map(({ kind }) => kind)
      : null,
  advisories_checked: (row) => row.facts?.advisoriesChecked ?? false,
  description: (row) => latestInfoOf(row)?.description ?? null,
};

function cellOf(value: Value): Cell {
  if (Array.isArray(value)) return value.join(' ') || 'none';
  return typeof value === 'boolean' ? String(value) : value;
}

export function rowsAsCsv(rows: readonly OwnerRow[]): string {
  const readers = Object.values(COLUMNS);
  return toCsv([Object.keys(COLUMNS), ...rows.map((row) => readers.map((read) => cellOf(read(row))))]);
}

export function rowsAsJson(rows: readonly OwnerRow[]): string {
  const columns = Object.entries(COLUMNS);
  const records = rows.map((row) => Object.fromEntries(columns.map(([key, read]) => [key, read(row)])));
  return `${JSON.stringify(records, null, 2)}\n`;
}
