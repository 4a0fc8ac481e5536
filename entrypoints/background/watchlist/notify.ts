import browser from 'webextension-polyfill';
import { byImportance, changeId } from '@/utils/domain/watchlist/changes';
import type { Change } from '@/utils/domain/watchlist/records';
import { plural } from '@/utils/lib/format';
import { appUrl } from '@/utils/protocol/app-url';
import { storedSettings } from '@/utils/store/settings';
import { readStored } from '@/utils/store/stored';

/** Raises one system notification for these alarms, if the user has asked for that. */
export async function notify(alarms: readonly Change[]): Promise<void> {
  const [gravest, ...others] = alarms.toSorted(byImportance);
  if (!gravest || !(await readStored(storedSettings)).notify) return;
  if (!(await browser.permissions.contains({ permissions: ['notifications'] }))) return;
  const { name, news } = gravest;
  const [title, reason] =
    news.kind === 'release'
      ? [`Unusual release: ${name} ${news.to}`, news.signals?.[0]?.sentence]
      : [`Malware: ${name}`, 'OSV reports a version of it as malicious.'];
  const more = others.length > 0 && `Your watchlist has ${plural(others.length, 'more warning')}.`;
  const message = [reason, more].filter(Boolean).join(' ');
  const iconUrl = browser.runtime.getURL('/icons/128.png');
  // The change is saved and the badge is red, so a system that shows no notifications loses nothing.
  await browser.notifications
    .create(changeId(gravest), { type: 'basic', iconUrl, title, message })
    .catch(() => {});
}

function openWatchlist(id: string): void {
  void browser.notifications.clear(id);
  void browser.tabs.create({ url: appUrl({ view: 'watchlist' }) });
}

/** The API exists only once its optional permission is given, which may be while the background runs. */
export function startNotifications(): void {
  const listen = (): void => browser.notifications?.onClicked.addListener(openWatchlist);
  browser.permissions.onAdded.addListener(listen);
  listen();
}
