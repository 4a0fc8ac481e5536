import type { Page } from 'puppeteer-core';
import type { Surface } from '../browsers/contract.ts';
import type { ExtensionBrowser } from '../browsers/launch.ts';

/** One surface on the headless tour. */
export interface Stop {
  /** Names its screenshots, and picks it on the command line. */
  name: string;
  title: string;
  open(browser: ExtensionBrowser): Promise<Page>;
  /** A `data-widget` name, where the page has several. */
  widget?: string;
  /** What must show, once the surface is ready, before it is read. */
  shows(surface: Surface): boolean;
  fullPage?: boolean;
}

/** Some package on the surface has all these figures. */
export const hasFigures =
  (...stats: string[]): Stop['shows'] =>
  ({ packages }) =>
    packages.some((reading) => stats.every((stat) => stat in reading.stats));
