import type { Advisory } from '@/utils/domain/advisories/advisory';
import { MOST_DEPENDENT_PAGES } from '@/utils/domain/dependents/dependent';
import { rangeRater } from '@/utils/domain/dependents/rate-range';
import { FailureError, type Result } from '@/utils/domain/failure/failure';
import type { DependentsPage } from '@/utils/protocol/dependents';
import { dependentListing } from '@/utils/sources/ecosystems';
import { advisories } from '@/utils/sources/osv';
import { packageHistory } from '@/utils/sources/registry';
import type { Reader } from '../reader';
import { confirmDependents } from './confirm';

/** After this long the rows show without their advisories. */
const PATIENCE = 400;

/** One page of confirmed dependents. The advisories may be late, or fail alone. */
export async function readDependentsPage(
  reader: Reader,
  name: string,
  page: number,
  report: (partial: DependentsPage) => void,
): Promise<DependentsPage | null> {
  const history = await reader.read(packageHistory, name);
  const latest = history?.latest;
  if (!latest) throw new FailureError({ kind: 'not-found', service: 'registry' });
  // The registry has now confirmed that the name is public, so it may be sent to third parties.
  const listing = await reader.read(dependentListing, { name, page });
  if (!listing) return null;
  const hasMore = listing.isFull && page < MOST_DEPENDENT_PAGES;
  const outcomes = await confirmDependents(reader.at('soon'), name, listing.entries);
  const confirmed = outcomes.filter((outcome) => 'requirements' in outcome);
  const omitted = outcomes.filter((outcome) => 'why' in outcome);
  if (confirmed.length === 0)
    return { dependents: [], omitted, hasMore, advisories: { ok: true, value: null } };

  const pageWith = (known: Result<Advisory[] | null> | null): DependentsPage => {
    const rate = rangeRater({ ...history, latest }, known?.ok ? (known.value ?? []) : null);
    const dependents = confirmed.map((dependent) => ({
      ...dependent,
      requirements: dependent.requirements.map((asked) => ({ ...asked, ...rate(asked.range) })),
    }));
    return { dependents, omitted, hasMore, advisories: known?.ok ? { ok: true, value: null } : known };
  };
  const timer = setTimeout(() => report(pageWith(null)), PATIENCE);
  return pageWith(
    await reader.attempt(reader.read(advisories, { name, version: null })).finally(() => clearTimeout(timer)),
  );
}
