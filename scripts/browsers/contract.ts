import type { Page } from 'puppeteer-core';
import { until } from './driver.ts';

export type State = 'loading' | 'ready' | 'empty' | 'error';

export interface Figures {
  /** By `data-stat`: the exact `value`, or a date's `datetime`. The first of each name counts. */
  stats: Record<string, string>;
  flags: string[];
}

export interface PackageReading extends Figures {
  name: string;
  change: string | undefined;
  text: string;
}

/** A widget, or the `<main>` of the popup or the app. Its own figures are those outside any package. */
export interface Surface extends Figures {
  state: State | undefined;
  text: string;
  packages: PackageReading[];
}

export interface WaitOptions {
  /** A `data-widget` name. By default the first widget, or `<main>` on an extension page. */
  widget?: string;
  timeout?: number;
}

/** Runs in the page, so it can use nothing from this module. */
function readInPage(widget: string | undefined): Surface | undefined {
  const widgetSelector = widget ? `packglance-widget[data-widget="${widget}"]` : 'packglance-widget';
  const root = document.querySelector<HTMLElement>(location.protocol === 'https:' ? widgetSelector : 'main');
  if (!root) return undefined;

  const childrenOf = (element: Element): HTMLElement[] =>
    [...(element.shadowRoot ?? element).children].filter(
      (child) => child.localName !== 'style',
    ) as HTMLElement[];
  const textOf = (element: HTMLElement): string =>
    (element.shadowRoot ? childrenOf(element) : [element])
      // biome-ignore lint/performance/useDomNodeTextContent: only what a reader can see counts
      .map((part) => part.innerText ?? '')
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  const state = root.dataset.state as State | undefined;
  const surface: Surface = { state, text: textOf(root), stats: {}, flags: [], packages: [] };

  const visit = (element: HTMLElement, outer: Figures): void => {
    const { package: name, change, stat, flag } = element.dataset;
    let owner = outer;
    if (name !== undefined) {
      const reading = { name, change, text: textOf(element), stats: {}, flags: [] };
      surface.packages.push(reading);
      owner = reading;
    }
    if (stat) owner.stats[stat] ??= element.getAttribute('value') ?? element.getAttribute('datetime') ?? '';
    if (flag && !owner.flags.includes(flag)) owner.flags.push(flag);
    for (const child of childrenOf(element)) visit(child, owner);
  };
  visit(root, surface);
  return surface;
}

export const readSurface = (page: Page, widget?: string): Promise<Surface | undefined> =>
  page.evaluate(readInPage, widget);

/** Waits until `pick` finds something in the surface. A timeout shows what the surface held. */
export function waitForSurface<Found>(
  page: Page,
  pick: (surface: Surface) => Found | false | undefined,
  { widget, timeout }: WaitOptions = {},
  goal = String(pick),
): Promise<Found> {
  let last: Surface | undefined;
  return until(
    async () => {
      last = await readSurface(page, widget);
      return last && pick(last);
    },
    () => `${goal}. Last seen: ${last ? JSON.stringify(last).slice(0, 2000) : 'no surface'}`,
    timeout,
  );
}

export function waitForState(page: Page, state: State = 'ready', options?: WaitOptions): Promise<Surface> {
  return waitForSurface(
    page,
    (surface) => surface.state === state && surface,
    options,
    `the state "${state}"`,
  );
}

/** Parts of a view load one by one, so name the figures and flags to wait for. */
export function waitForPackage(
  page: Page,
  name: string,
  { stats = [], flags = [], ...options }: WaitOptions & { stats?: string[]; flags?: string[] } = {},
): Promise<PackageReading> {
  const isComplete = (reading: PackageReading): boolean =>
    reading.name === name &&
    stats.every((stat) => stat in reading.stats) &&
    flags.every((flag) => reading.flags.includes(flag));
  const goal = [name, ...stats, ...flags].join(', ');
  return waitForSurface(page, (surface) => surface.packages.find(isComplete), options, goal);
}
