import type { Page } from 'puppeteer-core';
import { until } from './driver.ts';

/** Runs in the page. Scrolls to the first of those sections that still waits, and tells whether none does. */
function scrollToWaiting(names: string[]): boolean {
  if (!document.querySelector('#part-readme')) return false;
  const selectors = names.length > 0 ? names.map((name) => `#part-${name}`) : ['.pkg-part'];
  const waiting = document.querySelector(`:is(${selectors.join()})[data-waiting]`);
  waiting?.scrollIntoView();
  return !waiting;
}

/** Scrolls through the package view until the named sections, or else all of them, have begun to load. */
export async function showSections(page: Page, ...names: string[]): Promise<Page> {
  await until(
    () => page.evaluate(scrollToWaiting, names),
    () => `the sections ${names.join(', ')}`,
  );
  return page;
}
