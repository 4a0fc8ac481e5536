import type { Day } from './days';
import type { Figures } from './figures';
import type { Estimate } from './search';

export interface OwnerRow {
  name: string;
  /** Absent until npm has been asked. Null when it has no counts for the package. */
  figures?: Figures | null;
  /** Stands in for the figures of a scoped package, which cannot be asked for in bulk. */
  estimate?: Estimate;
}

export interface OwnerTotals {
  count: number;
  /** Null while no package has a figure. */
  weekly: number | null;
  monthly: number | null;
  /** How many packages are accounted for, those with no counts included. */
  settled: number;
  estimated: number;
  uncounted: number;
  end: Day | null;
  /** The most days that npm failed to count for any one package, in the week and in the month. */
  missingInWeek: number;
  missingInMonth: number;
}

export function weeklyOf(row: OwnerRow): number | null {
  return row.figures?.week.total ?? row.estimate?.weekly ?? null;
}

/** Most downloaded first. Those with no figure come last, by name. */
export function byDownloads(a: OwnerRow, b: OwnerRow): number {
  return (weeklyOf(b) ?? -1) - (weeklyOf(a) ?? -1) || (a.name < b.name ? -1 : 1);
}

export function ownerTotals(rows: readonly OwnerRow[]): OwnerTotals {
  const totals: OwnerTotals = {
    count: rows.length,
    weekly: null,
    monthly: null,
    settled: 0,
    estimated: 0,
    uncounted: 0,
    end: null,
    missingInWeek: 0,
    missingInMonth: 0,
  };
  for (const { figures, estimate } of rows) {
    const counts = figures ? { weekly: figures.week.total, monthly: figures.month.total } : estimate;
    if (counts || figures === null) totals.settled++;
    if (!counts) {
      if (figures === null) totals.uncounted++;
      continue;
    }
    totals.weekly = (totals.weekly ?? 0) + counts.weekly;
    totals.monthly = (totals.monthly ?? 0) + counts.monthly;
    if (!figures) totals.estimated++;
    totals.end ??= figures?.end ?? null;
    totals.missingInWeek = Math.max(totals.missingInWeek, figures?.week.missing ?? 0);
    totals.missingInMonth = Math.max(totals.missingInMonth, figures?.month.missing ?? 0);
  }
  return totals;
}
