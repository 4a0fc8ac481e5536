import { upkeepOf } from '@/utils/domain/health/upkeep';
import { typesNameOf } from '@/utils/domain/package/dependencies';
import { isPackageName } from '@/utils/domain/package/names';
import type { HealthQuestions } from '@/utils/protocol/health';
import { packageHistory } from '@/utils/sources/registry';
import { type Handlers, packageParams, versionParams } from '../handler';
import { readLookalike } from '../package/lookalike';
import { readRelease, requirePublished } from '../package/release';
import { readContents } from './contents';
import { readProject } from './project';
import { readReplacement } from './replacement';

export const healthHandlers: Handlers<HealthQuestions> = {
  packageUpkeep: {
    params: versionParams,
    fromSites: true,
    async answer({ name, version }, { reader }) {
      const history = await requirePublished(reader.read(packageHistory, name));
      const listed = history.versions.find((facts) => facts.version === version);
      return upkeepOf(
        history,
        listed ?? (await requirePublished(readRelease(reader, name, version))),
        Date.now(),
      );
    },
  },

  packageProject: {
    params: versionParams,
    fromSites: false,
    async answer({ name, version }, { reader }) {
      return readProject(reader, await requirePublished(readRelease(reader, name, version)));
    },
  },

  packageContents: {
    params: versionParams,
    fromSites: false,
    async answer({ name, version }, { reader }) {
      return readContents(reader, await requirePublished(readRelease(reader, name, version)));
    },
  },

  packageTypes: {
    params: packageParams,
    fromSites: false,
    async answer({ name }, { reader }) {
      const typesName = typesNameOf(name);
      const types = isPackageName(typesName) ? await readRelease(reader, typesName) : null;
      return types && !types.deprecated ? typesName : null;
    },
  },

  packageAlternatives: {
    params: packageParams,
    fromSites: false,
    async answer({ name }, { reader }) {
      return { replacement: await readReplacement(name), lookalike: await readLookalike(reader, name) };
    },
  },
};
