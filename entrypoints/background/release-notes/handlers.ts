import * as v from 'valibot';
import type { ReleaseNotesQuestions } from '@/utils/protocol/release-notes';
import { type Handlers, packageNameParam, versionSpecParam } from '../handler';
import { readReleaseNotes } from './notes';

export const releaseNotesHandlers: Handlers<ReleaseNotesQuestions> = {
  releaseNotes: {
    params: v.object({
      name: packageNameParam,
      from: versionSpecParam,
      to: versionSpecParam,
      allowsLargeTarball: v.optional(v.boolean()),
    }),
    fromSites: true,
    answer: ({ allowsLargeTarball = false, ...range }, { reader }) =>
      readReleaseNotes(reader, range, allowsLargeTarball),
  },
};
