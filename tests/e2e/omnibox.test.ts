import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, test } from 'vitest';
import {
  anyService,
  daysAgo,
  inEachBrowser,
  NPM,
  readSurface,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { suggestionReader } from '../support/suggestions.ts';
import { ask } from '../support/waits.ts';

inEachBrowser(
  'the real address bar and keyboard',
  (session) => {
    const app = (query: string) => session.waitForPage(session.extensionUrl(`app.html?q=${query}`));
    let readList: () => Promise<string[]>;
    beforeEach(async () => {
      readList = await suggestionReader(session);
    });
    /** What the browser lists under its own first line. */
    const suggestions = async () => (await readList()).slice(1);

    /** A page that is still loading takes the focus back from the address bar, so it waits for the widget. */
    async function openSite() {
      session.world.addPackage({ name: 'in-this-tab', downloads: 100 });
      const page = await session.open(`${NPM}/package/in-this-tab`);
      await page.bringToFront();
      await waitForPackage(page, 'in-this-tab', { stats: ['trend'] });
      return page;
    }

    function addHijacked() {
      const hijack = { version: '1.0.1', published: daysAgo(0.02), scripts: { install: 'node a.js' } };
      session.world.addPackage({
        name: 'zq-taken',
        description: 'UI',
        downloads: 9,
        versions: ['1.0.0', hijack],
      });
    }

    async function type(text: string) {
      const first = session.name === 'firefox' ? 'Look up in Packglance' : `Look up ${text}`;
      // A busy browser can lose the first key after Ctrl+L. The keyword is then wrong, so it is typed anew.
      const typeAndRead = async () => {
        await session.display.typeInAddressBar(`pkg ${text}`);
        for (let waited = 0; waited < 8000 && (await readList())[0] !== first; waited += 100)
          await sleep(100);
        return (await readList())[0];
      };
      await expect.poll(typeAndRead, { timeout: 45_000 }).toBe(first);
    }

    /** The first list that the browser shows. It drops one that is late, as on a busy machine, so that is typed for anew. */
    async function listFor(text: string) {
      for (;;) {
        await type(text);
        // Until the new list comes, the browser keeps the lines of the keystroke before.
        await sleep(session.name === 'firefox' ? 3000 : 1500);
        const lines = await suggestions();
        if (lines.length > 0) return lines;
      }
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

    test('popular names are listed bare after the worker slept, while no request returns', async () => {
      const site = await openSite();
      session.standIn.hold(anyService);
      await session.stopBackground();
      expect((await listFor('lodas')).slice(0, 2)).toEqual(['lodash', 'lodash.merge']);
      await session.display.press('Down', 'Return');
      await expect.poll(() => site.evaluate(() => location.search)).toBe('?q=pkg:lodash');
    });

    test.each(['react', 'reac'])('%s lists react first, and each name with its figures', async (text) => {
      const names = ['react', 'react-is', 'react-dom', 'react-remove-scroll', 'react-remove-scroll-bar'];
      for (const name of names) session.world.addPackage({ name, description: 'UI', downloads: 1000 });
      // A busy machine could miss the deadline, so the popup's search puts the figures in the cache first.
      const popup = await session.openPopup('react');
      for (const name of names) await waitForPackage(popup, name, { stats: ['trend'] });
      await ask(popup, 'search', { text, from: 0 });
      await ask(popup, 'rowFacts', { packages: names.map((name) => ({ name, version: null })) });
      await openSite();
      const listed = await listFor(text);
      const lines = names.map((name) => `${name} · 1.0.0 · 7,000 a week · UI`);
      expect(listed.toSorted()).toEqual(lines.toSorted());
      expect(listed.slice(0, 2)).toEqual(lines.slice(0, 2));
    });

    test('a rare name is listed with a description that holds markup, and opens', async () => {
      session.world.addPackage({ name: 'zq-parser', description: 'parse & print <html>', downloads: 9 });
      const popup = await session.openPopup('zq-parser');
      await waitForPackage(popup, 'zq-parser', { stats: ['weekly-downloads'] });
      await ask(popup, 'rowFigures', { names: ['zq-parser'] });
      await ask(popup, 'rowFacts', { packages: [{ name: 'zq-parser', version: null }] });
      const site = await openSite();
      expect(await listFor('zq-parser')).toEqual(['zq-parser · 1.0.0 · 63 a week · parse & print <html>']);
      await session.display.press('Down', 'Return');
      await expect.poll(() => site.evaluate(() => location.search)).toBe('?q=pkg:zq-parser');
    });

    test('a hijacked release is listed with its flags, before its figures', async () => {
      addHijacked();
      const popup = await session.openPopup('zq-taken');
      await waitForPackage(popup, 'zq-taken', { stats: ['weekly-downloads'], flags: ['unusual-release'] });
      await ask(popup, 'rowFigures', { names: ['zq-taken'] });
      await ask(popup, 'rowFacts', { packages: [{ name: 'zq-taken', version: null }] });
      await openSite();
      expect(await listFor('zq-taken')).toEqual([
        'zq-taken · ⚠ Unusual release, Install script, New release · 1.0.1 · 63 a week · UI',
      ]);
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

    // These come last, since they change the settings and the permissions.
    test('Enter in the address bar goes where Settings now says', async () => {
      session.world.addPackage({ name: 'alpha' });
      const page = await session.open('app.html?view=settings');
      await waitForState(page);
      await page.click('[aria-label^="Enter in"] [value="npm"]');
      const stored = () => page.evaluate(() => chrome.storage.local.get('settings'));
      await expect.poll(stored).toMatchObject({ settings: { value: { omniboxTarget: 'npm' } } });

      await type('alpha');
      await session.display.press('Return');
      await expect.poll(() => page.evaluate(() => location.href)).toBe(`${NPM}/package/alpha`);
    });

    test('once it is allowed, an unusual release raises a system notification', async () => {
      addHijacked();
      const page = await session.open('app.html?view=settings');
      await waitForState(page);
      await page.bringToFront();
      await session.display.typeInAddressBar('');
      // Neither browser's prompt takes "Allow" in its first moments. A refusal turns the switch off again.
      const isOn = async () => {
        await (await page.$('input[name=notify]:not(:checked)'))?.click();
        await sleep(2000);
        await session.display.press(...(session.name === 'firefox' ? ['alt+a'] : ['shift+Tab', 'Return']));
        await sleep(500);
        return (await page.evaluate(() => chrome.storage.local.get('settings'))).settings?.value.notify;
      };
      await expect.poll(isOn, { timeout: 45_000 }).toBe(true);
      // With no notification service, Firefox drops one at once. So there the call is noted as it succeeds.
      if (session.name === 'firefox') {
        await page.evaluate(async () => {
          const { notifications } = (await browser.runtime.getBackgroundPage()).browser;
          const { create } = notifications;
          notifications.create = async (...given) => {
            globalThis.created = await create(...given);
          };
        });
      }
      await ask(page, 'setStar', { kind: 'package', name: 'zq-taken', isStarred: true });
      const shown = () =>
        page.evaluate(
          async () => globalThis.created ?? Object.keys(await chrome.notifications.getAll()).join(),
        );
      await expect.poll(shown).toContain('zq-taken');
    });

    // Chrome does not let an extension give up a permission that its manifest requires.
    test.runIf(session.name === 'firefox')('the first-run page asks for access that is lacking', async () => {
      const page = await session.open('app.html?view=welcome');
      await page.evaluate(() => browser.permissions.remove({ origins: ['https://github.com/*'] }));
      await waitForSurface(page, ({ text }) => text.includes('needs access to github.com.'));
      await page.click('.notice button');
      // The key of "Allow" does nothing until Firefox's prompt is ready for it.
      const allow = async () => {
        await session.display.press('alt+a');
        return (await readSurface(page)).text;
      };
      await expect.poll(allow, { interval: 1500 }).not.toContain('needs access');
    });
  },
  { headful: true },
);
