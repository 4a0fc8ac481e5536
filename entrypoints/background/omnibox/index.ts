import browser, { type Omnibox } from 'webextension-polyfill';
import { storedSettings } from '@/utils/store/settings';
import { readStored } from '@/utils/store/stored';
import { type Backend, Reader } from '../reader';
import { destinationOf } from './destination';
import { offer } from './offer';

const BROWSER = import.meta.env.FIREFOX ? 'firefox' : 'chrome';

export function startOmnibox(backend: Backend): void {
  let typing = new AbortController();
  // A first line that is set on each keystroke shows one keystroke late. Chrome fills in `%s` by itself.
  const description = BROWSER === 'chrome' ? 'Look up <match>%s</match>' : 'Look up in Packglance';
  void browser.omnibox.setDefaultSuggestion({ description });

  browser.omnibox.onInputChanged.addListener((text, suggest) => {
    typing.abort();
    typing = new AbortController();
    void offer({ backend, browser: BROWSER, text, suggest, signal: typing.signal });
  });
  browser.omnibox.onInputCancelled.addListener(() => typing.abort());
  browser.omnibox.onInputEntered.addListener((text, disposition) => {
    typing.abort();
    void open(backend, text, disposition);
  });
}

async function open(
  backend: Backend,
  text: string,
  disposition: Omnibox.OnInputEnteredDisposition,
): Promise<void> {
  const reader = new Reader(backend, {
    acceptsOld: true,
    recheck: false,
    signal: new AbortController().signal,
  });
  const url = await destinationOf(reader, text, (await readStored(storedSettings)).omniboxTarget);
  if (disposition === 'currentTab') await browser.tabs.update({ url });
  else await browser.tabs.create({ url, active: disposition === 'newForegroundTab' });
}
