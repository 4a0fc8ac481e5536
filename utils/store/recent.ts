import type { Stored } from './stored';

export const MOST_RECENT = 12;

/** The last lookups as query text, newest first. */
export const storedRecent: Stored<string[]> = {
  key: 'recent',
  parse: (value) => (Array.isArray(value) ? value.filter((query) => typeof query === 'string') : []),
};
