import * as v from 'valibot';
import { MOST_DEPENDENT_PAGES } from '@/utils/domain/dependents/dependent';
import type { DependentsQuestions } from '@/utils/protocol/dependents';
import { type Handlers, packageNameParam } from '../handler';
import { readDependentsPage } from './page';

export const dependentsHandlers: Handlers<DependentsQuestions> = {
  dependentsPage: {
    params: v.object({
      name: packageNameParam,
      page: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST_DEPENDENT_PAGES)),
    }),
    fromSites: false,
    answer: ({ name, page }, { reader, report }) => readDependentsPage(reader, name, page, report),
  },
};
