import { browser, type PublicPath } from 'wxt/browser';
import { watchPage } from './navigation';

export interface WidgetBundle {
  script: PublicPath;
  /** Runs on every change of the page until it is true once, so it must be cheap. */
  isNeeded(): boolean;
}

/** All that runs on every page of a site: it imports each widget's code the first time that a page needs it. */
export function loadWhenNeeded(bundles: WidgetBundle[]): void {
  const waiting = new Set(bundles);
  watchPage(() => {
    for (const bundle of waiting) {
      // An update leaves old content scripts running, with no extension behind them.
      if (!bundle.isNeeded() || !browser.runtime?.id) continue;
      waiting.delete(bundle);
      void import(/* @vite-ignore */ browser.runtime.getURL(bundle.script));
    }
  });
}
