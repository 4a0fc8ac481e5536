import { options, render } from 'preact';
import browser from 'webextension-polyfill';
import { adoptBrowserLocale } from '@/utils/lib/locale';
import { isTabClosed } from '@/utils/page/navigation';
import type { NotesRange } from '@/utils/protocol/release-notes';
import { NotesView } from './NotesView';

/** Shows the notes in an element of a widget, until the signal aborts. */
export type ShowNotesPanel = (target: HTMLElement, range: NotesRange, signal: AbortSignal) => Promise<void>;

/** This script has its own copy of Preact, so it renders a tree of its own, and sets that copy up as a widget does. */
export const showNotesPanel: ShowNotesPanel = async (target, range, signal) => {
  options.debounceRendering = (flush) => queueMicrotask(() => isTabClosed() || flush());
  adoptBrowserLocale();
  // A `<link>` would show the site the extension's address.
  const styles = await fetch(browser.runtime.getURL('/assets/release-notes-panel.css'));
  const style = document.createElement('style');
  style.textContent = await styles.text();
  if (signal.aborted) return;

  const container = document.createElement('div');
  target.replaceChildren(style, container);
  render(<NotesView {...range} place="row" />, container);
  signal.addEventListener('abort', () => render(null, container));
};
