import * as v from 'valibot';
import { factChangesBetween } from '@/utils/domain/diff/facts';
import type { DiffQuestions } from '@/utils/protocol/diff';
import { buildOrigin } from '@/utils/sources/attestations';
import { versionList } from '@/utils/sources/registry';
import { type Handlers, packageNameParam, packageParams, versionParams, versionSpecParam } from '../handler';
import { readRelease, requirePublished } from '../package/release';

export const diffHandlers: Handlers<DiffQuestions> = {
  diffFacts: {
    params: v.object({ name: packageNameParam, from: versionSpecParam, to: versionSpecParam }),
    fromSites: false,
    async answer({ name, from, to }, { reader }) {
      const [before, after] = await Promise.all([
        requirePublished(readRelease(reader, name, from)),
        requirePublished(readRelease(reader, name, to)),
      ]);
      return factChangesBetween(before, after);
    },
  },

  buildOrigin: {
    params: versionParams,
    fromSites: false,
    answer: (key, { reader }) => reader.at('soon').read(buildOrigin, key),
  },

  versionChoices: {
    params: packageParams,
    fromSites: false,
    answer: ({ name }, { reader }) => requirePublished(reader.at('soon').read(versionList, name)),
  },
};
