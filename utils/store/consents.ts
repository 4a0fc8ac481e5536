import { parseTextList, type Stored } from './stored';

/** The private repositories whose package names may be looked up, as `owner/repo` in lower case. */
export const storedConsents: Stored<string[]> = { key: 'consents', parse: parseTextList };
