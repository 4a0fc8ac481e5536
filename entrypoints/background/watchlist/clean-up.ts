import browser from 'webextension-polyfill';
import { boundAdoption } from '@/utils/domain/watchlist/adoption';
import { watchedPackages } from '@/utils/domain/watchlist/check-run';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { transact } from '@/utils/store/stored';
import { adoptionRecords, ownerRecords, packageRecords, storedHourly } from '@/utils/store/watchlist';

/** Deletes the records of what is no longer watched, and keeps the adoption histories within their limit. */
export function cleanUp(): Promise<void> {
  return transact(async ({ get, set }) => {
    const stars = await get(storedStars);
    const everything = await browser.storage.local.get(null);
    const owners = ownerRecords.among(everything);
    const watched = new Set(
      watchedPackages(
        stars,
        owners.filter(({ name }) => stars.owner.includes(name)),
      ).keys(),
    );
    // The user's own packages are checked every hour, starred or not.
    const own = (await get(storedSettings)).me ? (await get(storedHourly)).names : [];
    const histories = adoptionRecords.among(everything);
    const kept = new Map(
      boundAdoption(
        histories.filter(({ weeks }) => weeks.length > 0),
        watched,
      ).map((history) => [history.name, history]),
    );

    const dropped = [
      ...owners.flatMap(({ name }) => (stars.owner.includes(name) ? [] : ownerRecords.of(name))),
      ...packageRecords
        .among(everything)
        .flatMap(({ name }) => (watched.has(name) || own.includes(name) ? [] : packageRecords.of(name))),
      ...histories.flatMap(({ name }) => (kept.has(name) ? [] : adoptionRecords.of(name))),
    ];
    await browser.storage.local.remove(dropped.map(({ key }) => key));
    for (const history of histories) {
      const fitted = kept.get(history.name);
      if (fitted && fitted !== history) set(adoptionRecords.of(history.name), fitted);
    }
  });
}
