import { expect, test } from 'vitest';
import { inEachBrowser, waitForState } from '../support/e2e.ts';

inEachBrowser('the first-run page', (session) => {
  test('opens once on installation, behind the current tab', async () => {
    const page = await session.open('app.html?view=about');
    const welcomeTabs = () =>
      page.evaluate(() => {
        const views = chrome.extension
          .getViews()
          .filter(({ location }) => location.search === '?view=welcome');
        return Promise.all(views.map(async (view) => (await view.chrome.tabs.getCurrent()).active));
      });
    await expect.poll(welcomeTabs).toEqual([false]);

    await session.stopBackground();
    await waitForState(await session.openApp('pkg:no-such-package'), 'empty');
    expect(await welcomeTabs()).toEqual([false]);
  });
});
