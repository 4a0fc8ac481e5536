import type { VersionQuestions } from '@/utils/protocol/versions';
import type { Handlers } from '../handler';
import { packageParams } from '../handler';
import { readExposure } from './exposure';
import { readVersions } from './tree';

export const versionHandlers: Handlers<VersionQuestions> = {
  packageExposure: {
    params: packageParams,
    fromSites: true,
    answer: ({ name }, { reader }) => readExposure(reader, name),
  },
  packageVersions: {
    params: packageParams,
    fromSites: false,
    answer: ({ name }, { reader, report }) => readVersions(reader, name, report),
  },
};
