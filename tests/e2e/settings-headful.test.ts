import { expect, test } from 'vitest';
import { inEachBrowser, NPM, readSurface, waitForState, waitForSurface } from '../support/e2e.ts';

inEachBrowser(
  'settings that show in the browser’s own controls',
  (session) => {
    test('Enter in the address bar goes where Settings now says', async () => {
      session.world.addPackage({ name: 'alpha' });
      const page = await session.open('app.html?view=settings');
      await waitForState(page);
      await page.click('[aria-label^="Enter in"] [value="npm"]');
      const stored = () => page.evaluate(() => chrome.storage.local.get('settings'));
      await expect.poll(stored).toMatchObject({ settings: { value: { omniboxTarget: 'npm' } } });

      await session.display.typeInAddressBar('pkg alpha');
      await session.display.press('Return');
      await expect.poll(() => page.evaluate(() => location.href)).toBe(`${NPM}/package/alpha`);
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
