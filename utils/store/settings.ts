import { browser } from 'wxt/browser';
import { parseSettings, type Settings } from '@/utils/domain/settings';
import { type Stored, watchStored } from './stored';

export const storedSettings: Stored<Settings> = { key: 'settings', parse: parseSettings };

const onSwitch = new Set<() => void>();
let isWatching = false;

/** Calls back when a third party is turned on or off. All callers of a page share one storage listener. */
export function onServicesSwitched(callback: () => void): () => void {
  if (!isWatching && browser.runtime?.id) {
    isWatching = true;
    watchStored(storedSettings, ({ services }, before) => {
      if (JSON.stringify(services) !== JSON.stringify(before.services)) for (const call of onSwitch) call();
    });
  }
  onSwitch.add(callback);
  return () => void onSwitch.delete(callback);
}
