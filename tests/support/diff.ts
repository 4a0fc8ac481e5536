import type { Page } from 'puppeteer-core';

/** Each file that differs, as its change, its path and its marks. */
export async function readFiles(page: Page): Promise<string[]> {
  await page.waitForSelector('.diff-files[aria-busy="false"]');
  return page.$$eval('[data-file]', (files) =>
    files.map((file) =>
      [
        file.getAttribute('data-change'),
        file.getAttribute('data-file'),
        ...[...file.querySelectorAll('[data-notice]')].map((mark) => mark.getAttribute('data-notice')),
      ].join(' '),
    ),
  );
}

/** The drawn lines of an unfolded file, each after its sign. */
export async function readLines(page: Page, path: string): Promise<string[]> {
  const lines = `:is([data-file="${path}"], [data-path="${path}"]) .diff-line`;
  await page.waitForSelector(lines);
  return page.$$eval(lines, (found) => found.map((line) => line.textContent));
}

export const headOf = (path: string): string => `:is([data-file="${path}"], [data-path="${path}"]) > button`;

export const paramOf = (page: Page, name: string): Promise<string | null> =>
  page.evaluate((wanted) => new URLSearchParams(location.search).get(wanted), name);
