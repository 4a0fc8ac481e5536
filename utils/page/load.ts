import { browser, type PublicPath } from 'wxt/browser';
import { watchPage } from './navigation';

export interface WidgetBundle {
  script: PublicPath;
  /** Runs on every change of the page, so it must be cheap. */
  isNeeded(): boolean;
}

/** All that runs on every page of a site: it imports each widget's code the first time that a page needs it. */
export function loadWhenNeeded(bundles: WidgetBundle[]): void {
  const waiting = new Set(bundles);
  let path = location.pathname;
  const stop = watchPage(() => {
    // After an update, Chrome leaves this script running with no extension behind it, and only a load brings
    // the new one. That waits until the user has just come to another page, where nothing can be lost.
    if (!browser.runtime?.id) {
      if (location.pathname === path || !bundles.some((bundle) => bundle.isNeeded())) return;
      stop();
      location.reload();
      return;
    }
    path = location.pathname;
    for (const bundle of waiting) {
      if (!bundle.isNeeded()) continue;
      waiting.delete(bundle);
      void import(/* @vite-ignore */ browser.runtime.getURL(bundle.script));
    }
  });
}
