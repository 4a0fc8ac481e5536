import { expect, test } from 'vitest';
import { readFirefoxSuggestions } from '../../scripts/browsers/firefox.ts';
import { anyService, inEachBrowser, NPM, waitForPackage } from '../support/e2e.ts';

inEachBrowser(
  'the real address bar and keyboard',
  (session) => {
    const app = (query: string) => session.waitForPage(session.extensionUrl(`app.html?q=${query}`));
    const suggestions = () => readFirefoxSuggestions(session.browser);

    /** A page that is still loading takes the focus back from the address bar, so it waits for the widget. */
    async function openSite() {
      session.world.addPackage({ name: 'in-this-tab', downloads: 100 });
      const page = await session.open(`${NPM}/package/in-this-tab`);
      await page.bringToFront();
      await waitForPackage(page, 'in-this-tab', { stats: ['trend'] });
      return page;
    }

    async function type(text: string) {
      await session.display.typeInAddressBar(`pkg ${text}`);
      if (session.name === 'firefox') await expect.poll(suggestions).toContain('Look up in Packglance');
    }

    /** Chromium's list cannot be read, so there it is chosen from until it holds the suggestion. */
    async function expectFirstSuggestion(page, typed: string, line: string, query: string) {
      const choose = async () => {
        await page.evaluate(() => history.replaceState(null, '', '#before'));
        await type(typed);
        if (session.name === 'firefox') await expect.poll(async () => (await suggestions())[1]).toBe(line);
        // Shift changes nothing, and gives the suggestions time to come.
        else await session.display.press(...new Array(25).fill('shift'));
        await session.display.press('Down', 'Return');
        await expect.poll(() => page.evaluate(() => location.hash)).toBe('');
        return page.evaluate(() => location.search);
      };
      await expect.poll(choose, { timeout: 90_000 }).toBe(`?q=${query}`);
    }

    test('Enter opens the query in this tab, and Alt+Enter in a new one', async () => {
      session.world.addPackage({ name: '@acme/typed', downloads: 100 });
      const site = await openSite();
      await type('@acme');
      await session.display.press('alt+Return');
      await app('@acme');
      expect(await site.evaluate(() => location.origin)).toBe(NPM);

      await site.bringToFront();
      await type('pkg:@acme/typed');
      await session.display.press('Return');
      const { stats } = await waitForPackage(site, '@acme/typed', { stats: ['weekly-downloads'] });
      expect(stats['weekly-downloads']).toBe('700');
    });

    test('a popular name completes after the worker slept, while no request returns', async () => {
      const site = await openSite();
      const held = session.standIn.hold(anyService);
      await session.stopBackground();
      await expectFirstSuggestion(site, 'lodas', 'lodash', 'pkg:lodash');
      held.release();
    });

    test('a suggestion has its version, its downloads, and a description that holds markup', async () => {
      session.world.addPackage({ name: 'zq-parser', description: 'parse & print <html>', downloads: 9 });
      const line = 'zq-parser · 1.0.0 · 63 a week · parse & print <html>';
      await expectFirstSuggestion(await openSite(), 'zq-parser', line, 'pkg:zq-parser');
    });

    test('the shortcut opens the popup on the tab’s package, with its search box focused', async () => {
      const site = await openSite();
      await session.display.typeInAddressBar('');
      await session.display.press('Escape', 'Escape');
      await site.click('h1');
      await session.display.press('alt+shift+k');
      // Enter in the popup's search box opens its query in the app. Until the popup is there, it does nothing.
      const opened = app('pkg:in-this-tab');
      const timer = setInterval(() => session.display.press('Return'), 2000);
      await waitForPackage(await opened.finally(() => clearInterval(timer)), 'in-this-tab');
    });
  },
  { headful: true },
);
