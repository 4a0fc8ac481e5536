import * as v from 'valibot';
import { repositoryKey } from '@/utils/domain/github-pages';
import { unique } from '@/utils/domain/lists';
import type { RepositoryQuestions } from '@/utils/questions/repository';
import { storedConsents } from '@/utils/store/consents';
import { updateStored } from '@/utils/store/stored';
import { repositoryName } from '../github-params';
import type { Handlers } from '../handler';

export const repositoryHandlers: Handlers<RepositoryQuestions> = {
  rememberConsent: {
    params: repositoryName,
    fromSites: true,
    async answer(name) {
      await updateStored(storedConsents, (keys) => unique([...keys, repositoryKey(name)]));
      return null;
    },
  },

  withdrawConsent: {
    params: v.object({ key: v.string() }),
    fromSites: false,
    async answer({ key }) {
      await updateStored(storedConsents, (keys) => keys.filter((other) => other !== key));
      return null;
    },
  },
};
