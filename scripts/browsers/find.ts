import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export const BROWSER_NAMES = ['chromium', 'firefox'] as const;
export type BrowserName = (typeof BROWSER_NAMES)[number];

const PLACES = {
  chromium: {
    setting: 'CHROME_PATH',
    commands: ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'chrome'],
    mac: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    windows: ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    commands: ['firefox-esr', 'firefox'],
    mac: ['Firefox.app/Contents/MacOS/firefox', 'Firefox Developer Edition.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe'],
  },
};

export const settingFor = (name: BrowserName): string => PLACES[name].setting;

const firstFile = (folders: (string | undefined)[], files: string[]): string | undefined =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : []))).find(existsSync);

export function findCommand(...commands: string[]): string | undefined {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return firstFile(
    process.env.PATH?.split(delimiter) ?? [],
    commands.map((command) => command + suffix),
  );
}

export function findBrowser(name: BrowserName): string | undefined {
  const { setting, commands, mac, windows } = PLACES[name];
  const { [setting]: chosen, PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is set to ${chosen}, which does not exist.`);
  return (
    chosen ||
    (findCommand(...commands) ??
      firstFile(['/Applications', join(homedir(), 'Applications')], mac) ??
      firstFile([PROGRAMFILES, programFiles32, LOCALAPPDATA], windows))
  );
}

/** The browsers named in `BROWSERS`, or all. */
export function chosenBrowsers(): BrowserName[] {
  if (!process.env.BROWSERS) return [...BROWSER_NAMES];
  return process.env.BROWSERS.split(',').map((wanted) => {
    const name = BROWSER_NAMES.find((known) => known === wanted.trim());
    if (!name) throw new Error(`BROWSERS names "${wanted}". Choose from: ${BROWSER_NAMES.join(', ')}.`);
    return name;
  });
}
