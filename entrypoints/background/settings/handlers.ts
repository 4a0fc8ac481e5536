import * as v from 'valibot';
import { changeSettings, type SettingsChange } from '@/utils/domain/settings/settings';
import type { SettingsQuestions } from '@/utils/protocol/settings';
import { clearLastAnswers } from '@/utils/store/last-answers';
import { storedSettings } from '@/utils/store/settings';
import { updateStored } from '@/utils/store/stored';
import { clearKeptTarballs, keptTarballBytes } from '@/utils/store/tarballs';
import type { Handlers } from '../handler';
import { noAnswer } from '../handler';

export const settingsHandlers: Handlers<SettingsQuestions> = {
  changeSettings: {
    // `changeSettings` checks each field.
    params: v.custom<SettingsChange>((change) => typeof change === 'object' && change !== null),
    fromSites: false,
    answer: (change) =>
      updateStored(storedSettings, (settings) => changeSettings(settings, change)).then(noAnswer),
  },

  cacheSize: {
    params: v.null(),
    fromSites: false,
    isSameInPrivate: true,
    answer: async (_, { backend }) => (await backend.cache.size()) + (await keptTarballBytes()),
  },

  clearCache: {
    params: v.null(),
    fromSites: false,
    isSameInPrivate: true,
    answer: (_, { backend }) =>
      Promise.all([backend.cache.clear(), clearLastAnswers(), clearKeptTarballs()]).then(noAnswer),
  },
};
