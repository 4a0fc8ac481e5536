import type { SettingsChange } from '../domain/settings';

export interface PreferenceQuestions {
  changeSettings: { params: SettingsChange; answer: null };
  rememberLookup: { params: { query: string }; answer: null };
  forgetLookups: { params: null; answer: null };
  /** In bytes. */
  cacheSize: { params: null; answer: number };
  clearCache: { params: null; answer: null };
}
