import browser from 'webextension-polyfill';

let names: Promise<string[]> | undefined;

/** The bundled names, most downloaded first. A file of their own keeps them out of the worker's start-up. */
export function popularNames(): Promise<string[]> {
  names ??= fetch(browser.runtime.getURL('/popular-names.txt'))
    .then((response) => response.text())
    .then((text) => text.split('\n'));
  return names;
}
