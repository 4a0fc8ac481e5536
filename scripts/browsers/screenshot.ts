import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Page } from 'puppeteer-core';
import { until } from './driver.ts';
import type { ExtensionBrowser } from './launch.ts';

const FOLDER = resolve(import.meta.dirname, '../../screenshots');

/** Waits for transitions to end and for canvases to be drawn again. Endless animations are left to run. */
async function settle(): Promise<void> {
  const frame = (): Promise<number> => new Promise(requestAnimationFrame);
  await frame();
  const ending = document
    .getAnimations()
    .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
  await Promise.allSettled(ending.map(({ finished }) => finished));
  await frame();
  await frame();
}

/** Saves `screenshots/NAME-light.png` and `NAME-dark.png`, and leaves the browser light. */
export async function saveScreenshots(
  browser: Pick<ExtensionBrowser, 'setColorScheme'>,
  page: Page,
  name: string,
  { fullPage = false } = {},
): Promise<string[]> {
  await mkdir(FOLDER, { recursive: true });
  await page.bringToFront();
  // Or the sticky header would be drawn in the middle.
  if (fullPage) await page.evaluate(() => scrollTo(0, 0));
  const paths: string[] = [];
  for (const scheme of ['dark', 'light'] as const) {
    await browser.setColorScheme(scheme);
    await until(
      () => page.evaluate((query) => matchMedia(query).matches, `(prefers-color-scheme: ${scheme})`),
      () => `the ${scheme} colour scheme`,
    );
    await page.evaluate(settle);
    const path = join(FOLDER, `${name}-${scheme}.png`);
    await page.screenshot({ path, fullPage });
    paths.unshift(path);
  }
  return paths;
}
