import browser from 'webextension-polyfill';
import { storedAgreement } from '@/utils/store/agreement';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { watchStored } from '@/utils/store/stored';
import type { Backend } from '../reader';
import { startBadge } from './badge';
import { startNotifications } from './notify';
import { reasonOf, watcherOf } from './watcher';

export function startWatching(backend: Backend): void {
  const watcher = watcherOf(backend);
  browser.alarms.onAlarm.addListener(({ name }) => void watcher.wake(reasonOf(name)));
  // Without this listener, the browser would not start the background at browser start-up.
  browser.runtime.onStartup.addListener(() => void watcher.wake('due'));
  watchStored(storedStars, () => void watcher.wake('more'));
  // Checks of an imported watchlist have failed while Packglance waited for the user's agreement.
  watchStored(storedAgreement, (agreement) => agreement === 'given' && void watcher.wake('all'));
  watchStored(storedSettings, ({ me }, before) => me !== before.me && void watcher.wake('hourly'));
  startBadge();
  startNotifications();
  void watcher.wake('due');
}
