import { parseTextList, type Stored } from './stored';

export const MOST_RECENT = 12;

/** The last lookups as query text, newest first. */
export const storedRecent: Stored<string[]> = { key: 'recent', parse: parseTextList };
