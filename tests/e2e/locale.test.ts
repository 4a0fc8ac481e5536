import { expect, test } from 'vitest';
import { inEachBrowser, NPM, waitForPackage, waitForSurface } from '../support/e2e.ts';

for (const [locale, timeZone, weekly, date] of [
  ['fr-FR', 'America/Los_Angeles', '15 329', '13 août 2016'],
  ['de-DE', 'Pacific/Auckland', '15.329', '13. Aug. 2016'],
]) {
  inEachBrowser(
    `${locale} in ${timeZone}`,
    (session) => {
      test('numbers follow the locale and dates stay in UTC, on every surface', async () => {
        // Early in the day is the 12th in Los Angeles, and late is the 14th in Auckland.
        const published = `2016-08-13T${locale === 'fr-FR' ? '01' : '23'}:00:00.000Z`;
        session.world.addPackage({
          name: 'local',
          maintainers: ['ann'],
          versions: [{ version: '1.0.0', published }],
          downloads: [2189, 2190, 2190, 2190, 2190, 2190, 2190],
        });
        const waitForWeekly = (page) => waitForSurface(page, ({ text }) => text.includes(weekly));
        for (const open of [
          () => session.open(`${NPM}/package/local`),
          () => session.openPopup('pkg:local'),
          () => session.openApp('pkg:local'),
        ]) {
          const page = await open();
          await waitForWeekly(page);
          expect((await waitForPackage(page, 'local', { stats: ['published'] })).text).toContain(date);
        }
        await waitForWeekly(await session.openPopup('@ann'));
        await waitForWeekly(await session.openApp('local'));
      });
    },
    { locale, timeZone },
  );
}
