import { expect } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { inEachBrowser, NPM, readSurface, waitForPackage, waitForSurface } from '../support/e2e.ts';
import { ask, click } from '../support/waits.ts';

const isChecking = ({ text }) => /checking/i.test(text);
const heightOf = (page, selector: string) =>
  page.$eval(selector, (box) => box.getBoundingClientRect().height);

inEachBrowser(
  'advisories',
  (session) => {
    session.testOnce(
      'a package says that it is checking until OSV answers, and then stays still',
      async () => {
        for (const [name, open, selector] of [
          ['in-widget', () => session.open(`${NPM}/package/in-widget`), 'packglance-widget >>> section'],
          ['in-popup', () => session.openPopup('pkg:in-popup'), 'article'],
        ] as const) {
          session.world.addPackage({ name, downloads: 1000 });
          const hold = session.standIn.hold({ service: 'osv' });
          const page = await open();
          await waitForPackage(page, name, { stats: ['weekly-downloads', 'published', 'major-share'] });
          await hold.arrived;
          expect((await readSurface(page)).text).toMatch(/^(?!.*No known).*Checking advisories…/);
          const height = await heightOf(page, selector);
          hold.release();
          const { text } = await waitForSurface(page, (surface) => !isChecking(surface) && surface);
          expect(text).toContain('No known advisories');
          expect(await heightOf(page, selector)).toBe(height);
        }
      },
    );

    session.testOnce(
      'a pull request knows a flaw under each id, and malware without its record',
      async () => {
        const { world, standIn } = session;
        world.addPackage({ name: 'twice', versions: ['4.17.20', '4.17.21', '4.18.0'] }, { name: 'nasty' });
        world.addAdvisory({ id: 'GHSA-first', package: 'twice', aliases: ['GHSA-second'], fixed: '4.17.21' });
        world.addAdvisory({ id: 'GHSA-second', package: 'twice', aliases: ['GHSA-first'], fixed: '4.18.0' });
        world.addAdvisory({ id: 'MAL-2026-1', package: 'nasty', versions: ['1.0.0'] });
        standIn.fail({ kind: 'vuln', path: 'MAL-2026-1' }, 404);
        const { path } = addPull(world.addRepository({ repository: 'acme/shop' }), {
          before: npmProject({ twice: '4.17.20' }),
          after: npmProject({ twice: '4.17.21', nasty: '1.0.0' }),
        });
        const page = await session.open(`https://github.com${path}/files`);
        await waitForSurface(page, ({ text }) => text.includes('2 of 2 checked'));
        await click(page, 'packglance-widget >>> [data-expand][aria-expanded="false"]');
        expect((await waitForPackage(page, 'nasty', { flags: ['malicious'] })).text).toContain('MAL-2026-1');
        const { flags, stats } = await waitForPackage(page, 'twice', { stats: ['version'] });
        expect(flags).toEqual([]);
        expect(stats).not.toHaveProperty('fixed-advisories');

        const popup = await session.openPopup('twice@4.17.20');
        const { text } = await waitForPackage(popup, 'twice', { flags: ['vulnerable'] });
        expect(text).toMatch(/1 advisory \(high\).* Fixed in 4\.18\.0\./);
      },
    );

    session.testOnce('a watchlist that knew only the first record tells of the second', async () => {
      session.world
        .addPackage({ name: 'watched', versions: ['4.17.21'] })
        .addAdvisory({ id: 'GHSA-known', package: 'watched', aliases: ['GHSA-wider'], fixed: '4.17.21' })
        .addAdvisory({ id: 'GHSA-wider', package: 'watched', aliases: ['GHSA-known'], fixed: '4.18.0' });
      const page = await session.open('app.html?view=watchlist');
      await page.evaluate(() => {
        const unknown = {
          checkedAt: null,
          latest: null,
          maintainers: null,
          weekly: null,
          milestone: null,
          trend: null,
        };
        return chrome.storage.local.set({
          'package:watched': {
            format: 1,
            value: { ...unknown, name: 'watched', advisories: ['GHSA-known'] },
          },
        });
      });
      await ask(page, 'setStar', { kind: 'package', name: 'watched', isStarred: true });
      const news = await page.waitForSelector('[data-news=advisory]');
      expect(await news.evaluate((entry) => entry.textContent)).toMatch(/It affects 4\.17\.21\. GHSA-wider/);
    });
  },
  { browsers: ['chromium'] },
);
