import browser from 'webextension-polyfill';
import { parseQuery } from '@/utils/domain/query';
import { ownerQuery, packageQuery } from '@/utils/domain/query-text';

/** What the popup opens on: whatever the current tab shows, if that is something to look up. */
export async function startingQuery(): Promise<string | null> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const query = parseQuery(tab?.url ?? '');
  if (query.kind === 'package') return packageQuery(query.name, query.version);
  if (query.kind === 'owner') return ownerQuery(query.name);
  return null;
}
