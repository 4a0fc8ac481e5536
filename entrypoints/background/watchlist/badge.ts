import browser from 'webextension-polyfill';
import { isAlarmingChange, unseenChanges } from '@/utils/domain/watchlist/changes';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { readStored, watchStored } from '@/utils/store/stored';
import { storedChanges } from '@/utils/store/watchlist';

const MOST_ON_BADGE = 99;

async function drawBadge(): Promise<void> {
  const [settings, changes, stars] = await Promise.all([
    readStored(storedSettings),
    readStored(storedChanges),
    readStored(storedStars),
  ]);
  const unseen = settings.badge ? unseenChanges(changes, stars, settings.me) : [];
  const count = unseen.length;
  const isAlarm = unseen.some(isAlarmingChange);
  await browser.action.setBadgeText({
    text: count > MOST_ON_BADGE ? `${MOST_ON_BADGE}+` : String(count || ''),
  });
  if (count > 0) await browser.action.setBadgeBackgroundColor({ color: isAlarm ? '#d1242f' : '#4f46e5' });
  // Colour must not carry the meaning alone.
  await browser.action.setTitle({
    title: isAlarm ? 'Packglance: an unusual release or malware' : 'Packglance',
  });
}

/** Keeps the count of unseen changes on the toolbar button. */
export function startBadge(): void {
  let drawn = Promise.resolve();
  // Redraws run one at a time, so that an older count cannot finish last. The next one repairs a failure.
  const redraw = (): void => {
    drawn = drawn.then(drawBadge).catch(() => {});
  };
  watchStored(storedSettings, redraw);
  watchStored(storedChanges, redraw);
  watchStored(storedStars, redraw);
  redraw();
}
