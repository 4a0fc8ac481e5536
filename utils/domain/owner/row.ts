import type { Figures } from '../downloads/figures';
import type { MarkedSeries } from '../downloads/series';
import type { Flag } from '../flags/table';
import type { Estimate } from '../search/search';

/** A compact form of daily counts. `missing` and `spikes` count days back from the last counted day. */
export interface DailyCounts {
  counts: number[];
  missing: number[];
  spikes: number[];
}

/** What both search and the registry tell of the latest version. */
export interface LatestVersionInfo {
  version: string | null;
  published: string | null;
  description: string | null;
}

/** One package of an owner. Each part is absent until it has been asked for. */
export interface OwnerRow {
  name: string;
  /** Null when npm has no counts for the package. */
  figures?: Figures | null;
  days?: DailyCounts | null;
  /** Search's estimate is used for a scoped package, whose exact counts cannot be fetched in bulk. */
  estimate?: Estimate;
  /** From search, which leaves out deprecated packages. */
  listing?: LatestVersionInfo & { dependents: number | null };
  /** From the registry. Null when it has no public release. */
  facts?:
    | (LatestVersionInfo & { flags: Flag[]; advisoriesChecked: boolean; isHistoryChecked: boolean })
    | null;
}

export function dailyCountsOf({ counts, missing, spike }: MarkedSeries): DailyCounts {
  const ages = (marks: boolean[]): number[] =>
    marks.flatMap((isMarked, index) => (isMarked ? counts.length - 1 - index : []));
  return { counts, missing: ages(missing), spikes: ages(spike) };
}

export function weeklyOf(row: OwnerRow): number | null {
  return row.figures?.week.total ?? row.estimate?.weekly ?? null;
}

export function monthlyOf(row: OwnerRow): number | null {
  return row.figures?.month.total ?? row.estimate?.monthly ?? null;
}

/** Whether the row's downloads have loaded, even if the answer is that npm has none. */
export function hasDownloadsLoaded(row: OwnerRow): boolean {
  return row.figures !== undefined || row.estimate !== undefined;
}

/** The registry is fresher than search, but search has the dates of old releases. */
export function latestInfoOf({ facts, listing }: OwnerRow): LatestVersionInfo | undefined {
  if (!facts) return listing;
  const listedDate = listing?.version === facts.version ? listing.published : null;
  return { ...facts, published: facts.published ?? listedDate };
}

export function byName(a: OwnerRow, b: OwnerRow): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** Most downloaded first. Those with no figure come last, by name. */
export function byDownloads(a: OwnerRow, b: OwnerRow): number {
  return (weeklyOf(b) ?? -1) - (weeklyOf(a) ?? -1) || byName(a, b);
}
