import * as v from 'valibot';
import type { ManifestQuestions } from '@/utils/protocol/manifest';
import { MOST_ROWS } from '@/utils/protocol/messages';
import type { Handlers } from '../handler';
import { readReplacement } from '../health/replacement';
import { dependenciesIn, problemIn } from './files';
import { foundFilesParam, lockfileParam } from './params';

export const manifestHandlers: Handlers<ManifestQuestions> = {
  manifestDependencies: {
    params: v.object({
      folder: v.string(),
      manifest: v.string(),
      files: foundFilesParam,
      lockfile: v.nullable(lockfileParam),
    }),
    fromSites: true,
    answer: ({ folder, manifest, files, lockfile }, { attachments: [text = ''] }) =>
      dependenciesIn(folder, manifest, files, lockfile && { ...lockfile, text }),
  },
  manifestProblem: {
    params: v.object({ manifest: v.string() }),
    fromSites: true,
    answer: async ({ manifest }) => problemIn(manifest),
  },
  replacements: {
    params: v.object({ names: v.pipe(v.array(v.string()), v.maxLength(MOST_ROWS)) }),
    fromSites: true,
    async answer({ names }) {
      const found = await Promise.all(names.map(readReplacement));
      return names.flatMap((name, index) => (found[index] ? [[name, found[index]]] : []));
    },
  },
};
