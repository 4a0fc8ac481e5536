import type { Ailment, Remedy } from '@/utils/domain/lockfile/remedy';
import { MOST_ROWS } from '@/utils/protocol/messages';
import { type RowQuestion, type Rows, useRows } from '../hooks/use-rows';

export type Remedies = Rows<Ailment, Remedy>;

const idOf = ({ name, version, flag, range }: Ailment): string => [name, version, flag, range].join(' ');

const REMEDIES: RowQuestion<'remedies', Ailment, Remedy> = {
  question: 'remedies',
  idOf,
  paramsOf: (ailments) => ({ ailments }),
  rowsIn: (rows) => rows.map(({ asked, remedy }) => [idOf(asked), remedy]),
  batchSize: MOST_ROWS,
};

/** The clean versions for flagged ones. Each package costs its list of versions and its advisories. */
export function useRemedies(ailments: readonly Ailment[]): Remedies {
  return useRows(REMEDIES, ailments);
}
