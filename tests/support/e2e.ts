import type { Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { type BrowserName, chosenBrowsers } from '../../scripts/browsers/find.ts';
import { type BrowserOptions, type ExtensionBrowser, launchBrowser } from '../../scripts/browsers/launch.ts';
import { saveScreenshots } from '../../scripts/browsers/screenshot.ts';
import { StandIn } from '../../scripts/stand-in/stand-in.ts';
import type { World } from '../../scripts/stand-in/world/world.ts';
import { type Display, hasDisplayTools, startDisplay } from './display.ts';

export * from '../../scripts/browsers/contract.ts';
export { showSections } from '../../scripts/browsers/sections.ts';
export { anyService } from '../../scripts/stand-in/request-log.ts';
export { addDays, daysAgo } from '../../scripts/stand-in/world/days.ts';
export { REGISTRY } from '../../scripts/stand-in/world/packument.ts';
export * from './shared.ts';

export const NPM = 'https://www.npmjs.com';

/** Only `name` and `testOnce` are set before the first hook runs. */
export interface Session extends ExtensionBrowser {
  standIn: StandIn;
  world: World;
  /**
   * Declares a test in the first chosen browser alone. It is for what no browser can change: a figure, an order,
   * a message or a count of requests. Pages, storage, ports, the network and the focus need `test`.
   */
  testOnce: typeof test;
  /** Set in a headful session. */
  display: Display;
  /** Saves the page light and dark, as `screenshots/NAME-BROWSER-SCHEME.png`. */
  screenshot(page: Page, name: string, options?: { fullPage?: boolean }): Promise<string[]>;
}

export interface SessionOptions extends Omit<BrowserOptions, 'proxyPort' | 'display' | 'extensionDirectory'> {
  browsers?: BrowserName[];
  extensionDirectory?: (name: BrowserName) => string;
  /** Reinstalls the extension between tests, so that each starts with nothing cached or stored. */
  isolate?: boolean;
}

const noTest = Object.assign(() => {}, { each: () => () => {}, skipIf: () => () => {} });

function useSession(name: BrowserName, { isolate, extensionDirectory, ...options }: SessionOptions): Session {
  const session = { name, testOnce: name === chosenBrowsers()[0] ? test : noTest } as Session;
  let isFirstTest = true;

  beforeAll(async () => {
    session.standIn = await StandIn.start();
    session.world = session.standIn.world;
    if (options.headful) session.display = await startDisplay();
    const browser = await launchBrowser(name, {
      locale: 'en-US',
      colorScheme: 'light',
      hasFixedFonts: true,
      // Without a graphics card, pulsing skeletons take much of the processor's time.
      reducesMotion: true,
      ...options,
      extensionDirectory: extensionDirectory?.(name),
      proxyPort: session.standIn.proxyPort,
      display: session.display?.name,
    });
    Object.assign(session, browser);
    session.screenshot = (page, title, shot) => saveScreenshots(browser, page, `${title}-${name}`, shot);
  });

  beforeEach(async () => {
    if (isolate && !isFirstTest) await session.reinstall();
    isFirstTest = false;
    session.standIn.reset();
  });

  afterEach(async () => {
    const errors = await session.takeErrors();
    await session.closePages();
    await session.setColorScheme(options.colorScheme ?? 'light');
    // Closing a tab cuts its pending calls short, which is no fault of the extension.
    await session.takeErrors();
    expect(errors, 'uncaught errors').toEqual([]);
  });

  afterAll(async () => {
    try {
      await session.close?.();
    } finally {
      session.display?.close();
      await session.standIn?.close();
    }
  });

  return session;
}

/** Declares the tests once for each browser, with the production build installed behind a stand-in. */
export function inEachBrowser(
  title: string,
  declare: (session: Session) => void,
  options: SessionOptions = {},
): void {
  for (const name of chosenBrowsers().filter((chosen) => options.browsers?.includes(chosen) ?? true)) {
    describe.skipIf(options.headful && !hasDisplayTools)(`${title} (${name})`, () => {
      declare(useSession(name, options));
    });
  }
}
