import * as v from 'valibot';
import type { OwnerQuestions } from '@/utils/questions/owner';
import { type Handlers, ownerName } from '../handler';
import { readOwner } from '../lookups/owner';

export const ownerHandlers: Handlers<OwnerQuestions> = {
  owner: {
    params: v.object({ name: ownerName }),
    fromSites: true,
    answer: ({ name }, { reader, report }) => readOwner(reader, name, report),
  },
};
