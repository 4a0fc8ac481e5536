import type { FileChooser, Page } from 'puppeteer-core';

const MOST_TABS = 150;

/** What has the focus, inside a widget too, or null where nothing has. */
export function readFocus(page: Page): Promise<{ name: string; hasRing: boolean } | null> {
  return page.evaluate(() => {
    const focused = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
    if (!focused || focused === document.body) return null;
    return {
      name: (focused.ariaLabel ?? (focused.closest('label') ?? focused).textContent ?? '').trim(),
      hasRing: getComputedStyle(focused).outlineStyle !== 'none',
    };
  });
}

/** Presses Tab until the control of that name has the focus, which must show. */
export async function tabTo(page: Page, name: RegExp): Promise<void> {
  for (let presses = 0; presses < MOST_TABS; presses++) {
    const focus = await readFocus(page);
    if (focus && name.test(focus.name)) {
      if (!focus.hasRing) throw new Error(`The focus does not show on "${focus.name}".`);
      return;
    }
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab does not reach ${name}.`);
}

export async function tabBackTo(page: Page, name: RegExp): Promise<void> {
  await page.keyboard.down('Shift');
  await tabTo(page, name);
  await page.keyboard.up('Shift');
}

export async function tabAndEnter(page: Page, name: RegExp): Promise<void> {
  await tabTo(page, name);
  await page.keyboard.press('Enter');
}

/** Presses Enter on the focused control, and gives the file dialog that this opens. */
export async function openFileChooser(page: Page): Promise<FileChooser> {
  const chooser = page.waitForFileChooser();
  // Keys travel by another channel than the order to catch the dialog, and can overtake it. A script cannot.
  await page.evaluate(() => {});
  await page.keyboard.press('Enter');
  return chooser;
}
