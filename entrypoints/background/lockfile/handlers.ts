import * as v from 'valibot';
import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { lockedContentOf } from '@/utils/domain/lockfile/locked-content';
import { CURABLE } from '@/utils/domain/lockfile/remedy';
import { UnreadableFile } from '@/utils/domain/manifest/unreadable-file';
import type { LockfileQuestions } from '@/utils/protocol/lockfile';
import { MOST_ROWS } from '@/utils/protocol/messages';
import { popularNames } from '@/utils/sources/popular-names';
import { REGISTRY } from '@/utils/sources/registry';
import { type Handlers, packageNameParam, versionSpecParam } from '../handler';
import { foundFilesParam, lockfileParam } from '../manifest/params';
import { readRemedies } from './remedies';

const ailment = v.object({
  name: packageNameParam,
  version: versionSpecParam,
  flag: v.picklist(CURABLE),
  range: v.nullable(versionSpecParam),
});

export const lockfileHandlers: Handlers<LockfileQuestions> = {
  lockfileContent: {
    params: v.object({ lockfile: lockfileParam, files: foundFilesParam }),
    fromSites: true,
    async answer({ lockfile, files }, { attachments: [text = ''] }) {
      try {
        return lockedContentOf({ ...lockfile, text }, files, {
          registry: REGISTRY,
          popular: await popularNames(),
        });
      } catch (error) {
        throw error instanceof UnreadableFile ? new FailureError(internalFailure(error.message)) : error;
      }
    },
  },

  remedies: {
    params: v.object({ ailments: v.pipe(v.array(ailment), v.maxLength(MOST_ROWS)) }),
    fromSites: true,
    answer: ({ ailments }, { reader, report }) => readRemedies(reader.at('soon'), ailments, report),
  },
};
