import { hasDownloadsLoaded, monthlyOf, type OwnerRow, weeklyOf } from './row';
import { SumAggregate } from './row-store';

export class Totals extends SumAggregate {
  count = 0;
  /** How many packages have had their downloads loaded, including those that npm has no counts for. */
  settled = 0;
  estimated = 0;
  uncounted = 0;
  /** How many have had their flags read from the registry, and how many of those lack OSV's answer. */
  inspected = 0;
  /** Of the inspected, those that lack their advisories or their history, and those that lack the latter. */
  partlyChecked = 0;
  withoutHistory = 0;
  #weekly = 0;
  #monthly = 0;
  /** Index n holds the number of packages that have n missing days. */
  readonly #missing = { week: [] as number[], month: [] as number[] };

  /** Null while no package has a figure. */
  get weekly(): number | null {
    return this.settled > this.uncounted ? this.#weekly : null;
  }

  get monthly(): number | null {
    return this.settled > this.uncounted ? this.#monthly : null;
  }

  /** The most days that npm failed to count for any one package. */
  missingIn(span: 'week' | 'month'): number {
    return Math.max(
      0,
      this.#missing[span].findLastIndex((packages) => packages > 0),
    );
  }

  protected add(row: OwnerRow, sign: 1 | -1): void {
    const { figures, estimate, facts } = row;
    this.count += sign;
    if (hasDownloadsLoaded(row)) this.settled += sign;
    if (!figures && estimate) this.estimated += sign;
    if (figures === null && !estimate) this.uncounted += sign;
    if (facts !== undefined) this.inspected += sign;
    if (facts?.isHistoryChecked === false) this.withoutHistory += sign;
    if (facts && !(facts.advisoriesChecked && facts.isHistoryChecked)) this.partlyChecked += sign;
    this.#weekly += sign * (weeklyOf(row) ?? 0);
    this.#monthly += sign * (monthlyOf(row) ?? 0);
    for (const span of ['week', 'month'] as const) {
      const days = figures?.[span].missing ?? 0;
      this.#missing[span][days] = (this.#missing[span][days] ?? 0) + sign;
    }
  }
}
