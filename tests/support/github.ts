import axe from 'axe-core';
import type { Page } from 'puppeteer-core';
import { until } from '../../scripts/browsers/driver.ts';

export const GITHUB = 'https://github.com';

export const countWidgets = (page: Page): Promise<number> =>
  page.evaluate(() => document.querySelectorAll('packglance-widget').length);

export const waitUntil = (ask: () => unknown): Promise<unknown> =>
  until(
    async () => ask(),
    () => String(ask),
  );

/** Follows one of the page's own links, which the site does without a load. */
export async function follow(page: Page, path: string): Promise<void> {
  const link = `#main a[href="${path}"]`;
  await waitUntil(() => page.$(link));
  await page.$eval(link, (element) => (element as HTMLElement).click());
}

/** What axe finds in the widget in each of the site's themes, and whether it widens a 360 px window. */
export async function auditWidget(page: Page): Promise<string[]> {
  const findings: string[] = [];
  await page.evaluate(axe.source);
  for (const theme of ['dark_dimmed', 'dark', 'light']) {
    await page.evaluate((darkTheme) => {
      Object.assign(document.documentElement.dataset, {
        colorMode: darkTheme === 'light' ? 'light' : 'dark',
        darkTheme,
      });
    }, theme);
    await page.waitForSelector(`packglance-widget[data-theme="${theme === 'light' ? 'light' : 'dark'}"]`);
    const { violations } = (await page.evaluate(`axe.run('packglance-widget')`)) as axe.AxeResults;
    findings.push(...violations.map(({ id, nodes }) => `${theme}: ${id} at ${nodes[0]?.html}`));
  }
  await page.setViewport({ width: 360, height: 800 });
  await waitUntil(() => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  return findings;
}
