const CONTROLS = 'a[href], button:enabled, input, select, [tabindex="0"]';

let observer: MutationObserver | undefined;

/**
 * Call it on a click. Should the control that the keyboard pressed leave the page, the focus goes to the one
 * that takes its place, or to the whole view where that was replaced.
 */
export function keepFocus({ target }: Event): void {
  if (target instanceof HTMLElement && target.matches(':focus-visible')) follow(target);
}

function follow(control: HTMLElement): void {
  const view = control.closest<HTMLElement>('main, .top, .root');
  if (!view) return;
  const list = (): HTMLElement[] => [...view.querySelectorAll<HTMLElement>(CONTROLS)];
  const before = list();
  observer?.disconnect();
  observer = new MutationObserver(() => {
    if (control.matches(':focus')) return;
    observer?.disconnect();
    if (control.isConnected || document.activeElement !== document.body) return;

    const now = list().filter((other) => other.checkVisibility());
    const previous = before.slice(0, before.indexOf(control)).findLast((other) => now.includes(other));
    const next = now[previous ? now.indexOf(previous) + 1 : 0] ?? previous;
    if (next && before.some((other) => other.isConnected)) {
      next.focus();
      follow(next);
    } else {
      view.tabIndex = -1;
      view.focus({ preventScroll: true });
    }
  });
  observer.observe(view, { childList: true, subtree: true });
}
