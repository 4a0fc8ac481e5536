import { runWxt } from '../tools.ts';
import { type BrowserName, chosenBrowsers, findBrowser } from './find.ts';
import { ensureBrowsers } from './install.ts';
import { type BrowserOptions, type ExtensionBrowser, launchBrowser } from './launch.ts';

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return ['darwin', 'win32'].includes(process.platform) || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Takes the first browser that is there, or installs one, and builds the extension for it. */
export function buildForOneBrowser(): BrowserName {
  const choices = chosenBrowsers();
  const name = choices.find(findBrowser) ?? choices[0] ?? 'chromium';
  ensureBrowsers([name]);
  if (!runWxt('build', [name])) throw new Error('The build failed.');
  return name;
}

/** Opens a window with the extension in a fresh profile, and waits until the user closes it. */
export async function browse(
  name: BrowserName,
  url: string,
  options: BrowserOptions = {},
  prepare?: (session: ExtensionBrowser) => Promise<void>,
): Promise<boolean> {
  const session = await launchBrowser(name, { ...options, headful: true });
  const { browser } = session;
  const closed = new Promise((resolve) => browser.process()?.once('exit', resolve));
  await prepare?.(session);
  console.log('Packglance is loaded. Type "pkg" and a space in the address bar, or open its popup.');
  console.log('Close the browser or press Ctrl+C to stop.');
  const [page = await browser.newPage()] = await browser.pages();
  // The window is of use even when its first page does not load, and it shows the reason itself.
  await page.goto(url).catch(() => undefined);
  await page.bringToFront().catch(() => undefined);
  await closed;
  return true;
}
