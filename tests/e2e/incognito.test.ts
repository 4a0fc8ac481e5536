import { expect, test } from 'vitest';
import { inEachBrowser, NPM, waitForPackage } from '../support/e2e.ts';
import { click } from '../support/waits.ts';

inEachBrowser(
  'an incognito tab',
  (session) => {
    test('shows the widget, whose link opens the app in an ordinary window', async () => {
      session.world.addPackage({ name: 'unseen', downloads: 100 });
      const context = await session.browser.createBrowserContext();
      const page = await context.newPage();
      await page.goto(`${NPM}/package/unseen`);
      await waitForPackage(page, 'unseen', { stats: ['weekly-downloads'] });
      await click(page, 'packglance-widget >>> a[href*="app.html"]');

      const app = await session.waitForPage(session.extensionUrl('app.html?q=pkg:unseen'));
      const { stats } = await waitForPackage(app, 'unseen', { stats: ['weekly-downloads'] });
      expect(stats['weekly-downloads']).toBe('700');
      expect(app.browserContext()).toBe(session.browser.defaultBrowserContext());
      await context.close();
    });
  },
  { browsers: ['chromium'], allowsIncognito: true },
);
