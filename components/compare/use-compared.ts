import type { Release } from '@/utils/domain/package/release';
import type { ComparedPackage } from '@/utils/protocol/compare';
import type { LoadState } from '../hooks/use-answer';
import type { RowQuestion } from '../hooks/use-rows';
import { useRows } from '../hooks/use-rows';

export interface ComparedRow {
  /** As the registry spells it, once it has answered. */
  name: string;
  /** Undefined while it loads. */
  facts: ComparedPackage | undefined;
  release: Release | undefined;
  /** The registry says that there is no such package. */
  isAbsent: boolean;
  hasFailed: boolean;
}

const COMPARED: RowQuestion<'comparedPackages', string, ComparedPackage> = {
  question: 'comparedPackages',
  idOf: (name) => name,
  paramsOf: (names) => ({ names }),
  rowsIn: (rows) => rows.map((row) => [row.asked, row]),
  isComplete: ({ found, advisories, history, project }) =>
    found.ok &&
    (found.value.status !== 'found' || Boolean(advisories?.ok && history?.isChecked && project?.ok)),
};

/** The rows of a comparison, which keep their facts as others come and go. */
export function useCompared(names: string[]): LoadState & { rows: ComparedRow[] } {
  const answer = useRows(COMPARED, names);
  const rows = names.map((asked): ComparedRow => {
    const { value: facts, status } = answer.get(asked);
    const found = facts?.found.ok ? facts.found.value : undefined;
    const release = found?.status === 'found' ? found.release : undefined;
    const hasFailed = facts ? !facts.found.ok : status === 'failed';
    return { name: release?.name ?? asked, facts, release, isAbsent: Boolean(found && !release), hasFailed };
  });
  // Two typed names, such as `React` and `react`, can resolve to one package.
  return {
    ...answer,
    rows: rows.filter((row, index) => rows.findIndex(({ name }) => name === row.name) === index),
  };
}
