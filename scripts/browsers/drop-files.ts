import type { Page } from 'puppeteer-core';

/** Drops files on a page, by their names. Anything but a string is written as JSON. */
export async function dropFiles(page: Page, files: Record<string, string | object>): Promise<void> {
  await page.waitForSelector('main');
  await page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of Object.entries(given))
      dataTransfer.items.add(
        new File([typeof content === 'string' ? content : JSON.stringify(content)], name),
      );
    for (const type of ['dragover', 'drop'])
      document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}
