import { useMemo, useState } from 'preact/hooks';
import { type Dependent, MOST_DEPENDENT_PAGES, type Omission } from '@/utils/domain/dependents/dependent';
import type { Failure } from '@/utils/domain/failure/failure';
import type { DependentsPage } from '@/utils/protocol/dependents';
import type { LoadState } from '../hooks/use-answer';
import { type RowQuestion, useRows } from '../hooks/use-rows';

type PageKey = { name: string; page: number };

const PAGES: RowQuestion<'dependentsPage', PageKey, DependentsPage | null> = {
  question: 'dependentsPage',
  idOf: ({ page }) => String(page),
  paramsOf: ([key]) => key ?? { name: '', page: 1 },
  rowsIn: (answer, asked) => asked.map(({ page }) => [String(page), answer]),
  isComplete: (page) =>
    page === null || (page.advisories?.ok === true && page.omitted.every(({ why }) => why !== 'unread')),
  batchSize: 1,
};

export interface DependentList extends LoadState {
  /** Undefined until the first page has come, and null if ecosyste.ms does not know the package. */
  dependents: Dependent[] | null | undefined;
  omitted: Record<Omission, number>;
  /** How many entries of ecosyste.ms's list have been looked at, with a row or without. */
  listed: number;
  /** Whether that list is known to end there. */
  isWhole: boolean;
  /** Whether every row was judged on fresh advisories. Only then can it be said that none is stuck. */
  isChecked: boolean;
  isChecking: boolean;
  advisoriesFailure: Failure | undefined;
  /** The state of the page after those that show. */
  next: 'none' | 'offered' | 'loading' | 'failed';
  showMore(): void;
}

/** The pages of a package's dependents that the user has asked for, as one list. */
export function useDependents(name: string): DependentList {
  const [count, setCount] = useState(1);
  const keys = useMemo(
    () => Array.from({ length: count }, (_, index) => ({ name, page: index + 1 })),
    [name, count],
  );
  const rows = useRows(PAGES, keys, { resetOn: name });
  const states = keys.map(rows.get);
  const pages = states.flatMap(({ value }) => value ?? []);
  const [first, last] = [states[0], states.at(-1)];

  // Pages are cached apart, so a package that moved in the ranking can be on two.
  const seen = new Set<string>();
  const isNew = (entry: { name: string }): boolean => !seen.has(entry.name) && Boolean(seen.add(entry.name));
  const dependents = pages.flatMap((page) => page.dependents).filter(isNew);
  const omitted = { development: 0, false: 0, unread: 0 };
  for (const { why } of pages.flatMap((page) => page.omitted).filter(isNew)) omitted[why]++;

  const awaited = last?.status === 'failed' ? 'failed' : 'loading';
  return {
    ...rows,
    dependents: first?.value && dependents,
    omitted,
    listed: seen.size,
    isWhole: last?.value?.hasMore === false && count < MOST_DEPENDENT_PAGES,
    isChecked: states.every(({ value, status }) => value === undefined || status === 'done'),
    isChecking: states.some(
      ({ value, status, isDue }) => value?.advisories === null || (status === 'old' && isDue),
    ),
    advisoriesFailure: pages.flatMap(({ advisories }) =>
      advisories?.ok === false ? advisories.failure : [],
    )[0],
    next: last?.value === undefined ? awaited : last.value?.hasMore ? 'offered' : 'none',
    showMore: () => setCount(count + 1),
  };
}
