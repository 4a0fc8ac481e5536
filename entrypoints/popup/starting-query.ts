import browser from 'webextension-polyfill';
import { parseQuery } from '@/utils/domain/query';
import { ownerQuery, packageQuery } from '@/utils/domain/query-text';
import { storedSettings } from '@/utils/store/settings';
import { readStored } from '@/utils/store/stored';

/** What the popup opens on: what the current tab shows, or else the user's own packages. */
export async function startingQuery(): Promise<string | null> {
  const [[tab], { me }] = await Promise.all([
    browser.tabs.query({ active: true, currentWindow: true }),
    readStored(storedSettings),
  ]);
  const query = parseQuery(tab?.url ?? '');
  if (query.kind === 'package') return packageQuery(query.name, query.version);
  if (query.kind === 'owner') return ownerQuery(query.name);
  return me && ownerQuery(me);
}
