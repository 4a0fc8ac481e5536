import * as v from 'valibot';
import { factChangesBetween } from '@/utils/domain/diff/facts';
import { isRecent } from '@/utils/domain/flags/flags';
import type { DiffQuestions } from '@/utils/protocol/diff';
import { buildOrigin } from '@/utils/sources/attestations';
import { packageHistory, versionList } from '@/utils/sources/registry';
import { judgeRelease } from '../flags/history';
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

  releaseSignals: {
    params: versionParams,
    fromSites: false,
    async answer({ name, version }, { reader }) {
      const [history, release] = await Promise.all([
        requirePublished(reader.read(packageHistory, name)),
        requirePublished(readRelease(reader, name, version)),
      ]);
      const own = history.versions.find((facts) => facts.version === version) ?? release;
      const now = isRecent(own.published, Date.now()) ? Date.now() : Date.parse(own.published ?? '');
      return (await judgeRelease(reader, history, own, now)).unusual;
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
