import * as v from 'valibot';
import { LONGEST_SEARCH } from '@/utils/domain/query';
import { DEEPEST_SEARCH } from '@/utils/domain/search';
import type { SearchQuestions } from '@/utils/questions/search';
import type { Handlers } from '../handler';
import { readSearch } from '../lookups/search';

export const searchHandlers: Handlers<SearchQuestions> = {
  search: {
    params: v.object({
      text: v.pipe(v.string(), v.nonEmpty(), v.maxLength(LONGEST_SEARCH)),
      from: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(DEEPEST_SEARCH)),
    }),
    fromSites: false,
    answer: ({ text, from }, { reader }) => readSearch(reader, text, from),
  },
};
