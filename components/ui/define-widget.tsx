import type { Context } from 'preact';
import { type ComponentChildren, createContext, options, render } from 'preact';
import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import type { WidgetKind } from '@/utils/domain/settings/widgets';
import { prepareFormats } from '@/utils/lib/format';
import { adoptBrowserLocale } from '@/utils/lib/locale';
import type { Anchor } from '@/utils/page/anchor';
import { isTabClosed, watchPage } from '@/utils/page/navigation';
import { Placement } from '@/utils/page/placement';
import { followAgreement } from '@/utils/store/agreement';
import { followSettings } from '@/utils/store/settings';
import { ReportShown } from '../hooks/use-shown';
import { ReportState, type ViewState } from '../hooks/use-view-state';
import { AgreementLine } from './AgreementLine';
import { keepFocus } from './keep-focus';

export interface Widget<Subject> {
  kind: WidgetKind;
  /**
   * What the page is about, as plain JSON, or null if the widget does not apply. A change remounts the view.
   */
  subject(): Subject | null;
  anchor(): Anchor | null;
  theme(): 'light' | 'dark';
  /** The feature's `widget.css`, which imports all that it needs. */
  css: string;
  /** Stays out of the page until its view calls `useShown(true)`. */
  startsHidden?: boolean;
  /** Most of its pages give it nothing to show, so nothing is made ready until one does. */
  isSeldomShown?: boolean;
  /** False on a page where the widget seldom shows, so that it does not ask for the user's agreement there. */
  asksToAgree?(): boolean;
  /** Runs before the first render in a tab, in parallel with reading the settings. */
  prepare?(subject: Subject): Promise<unknown>;
  view(subject: Subject): ComponentChildren;
}

export type WidgetAppearance = Pick<Widget<unknown>, 'kind' | 'css' | 'theme'>;

/**
 * Lets a view create more `<packglance-widget>` elements with its own widget's styles, such as one per row.
 */
export const AppearanceContext: Context<WidgetAppearance | null> = createContext<WidgetAppearance | null>(
  null,
);

/** The default export of a feature's `widget.tsx`. */
export function defineWidget<Subject>(widget: Widget<Subject>): ReturnType<typeof defineUnlistedScript> {
  return defineUnlistedScript(() => {
    if (isTabClosed()) return;
    // Preact must not render in a closed tab, where Firefox's timers throw. See `isTabClosed`.
    options.debounceRendering = (flush) => queueMicrotask(() => isTabClosed() || flush());
    adoptBrowserLocale();
    // Making the formatters is slow, so it gets a task of its own while the settings are read.
    if (!widget.isSeldomShown) setTimeout(prepareFormats);
    void runWidget(widget);
  });
}

/** Keeps one instance of the widget on each page of this tab that it applies to, while it is turned on. */
async function runWidget<Subject>(widget: Widget<Subject>): Promise<void> {
  let isOn = false;
  let isWaiting = false;
  let isHidden = false;
  let shown: { key: string; host: HTMLElement; placement: Placement; unmount(): void } | undefined;

  const sync = (): void => {
    if (isTabClosed()) return;
    const staysAway = isWaiting && widget.asksToAgree?.() === false;
    const subject = isOn && !staysAway ? widget.subject() : null;
    const key = JSON.stringify([subject, isWaiting]);
    if (shown && shown.key !== key) {
      shown.unmount();
      shown.placement.remove();
      shown = undefined;
    }
    if (!shown && subject !== null) {
      isHidden = !isWaiting && (widget.startsHidden ?? false);
      const view = (
        <AppearanceContext.Provider value={widget}>
          <ReportShown.Provider value={reportShown}>
            {isWaiting ? <AgreementLine /> : widget.view(subject)}
          </ReportShown.Provider>
        </AppearanceContext.Provider>
      );
      const { host, unmount } = createWidget(widget, view);
      shown = { key, host, unmount, placement: new Placement(host, widget.anchor) };
    }
    // An inert copy is left in a page that the site restored from its own cache, or after an extension
    // update.
    for (const other of document.querySelectorAll(`packglance-widget[data-widget="${widget.kind}"]`)) {
      if (other !== shown?.host && !other.hasAttribute('data-row')) other.remove();
    }
    if (isHidden) shown?.placement.remove();
    else shown?.placement.ensure();
  };
  const reportShown = (isShown: boolean): void => {
    isHidden = !isShown;
    queueMicrotask(sync);
  };

  const first = widget.subject();
  let isPrepared = false;
  await Promise.all([
    first !== null && widget.prepare?.(first),
    followSettings(({ widgets }) => {
      isOn = widgets[widget.kind];
      if (isPrepared) sync();
    }),
    followAgreement((waits) => {
      isWaiting = waits;
      if (isPrepared) sync();
    }),
  ]);
  isPrepared = true;
  watchPage(sync);
}

/** A `<packglance-widget>` that shows the content, not yet in the page. */
export function createWidget(
  { kind, css, theme }: WidgetAppearance,
  content: ComponentChildren,
): { host: HTMLElement; unmount(): void } {
  const host = document.createElement('packglance-widget');
  const style = document.createElement('style');
  const container = document.createElement('div');
  // Firefox exempts a content script's style from the page's CSP only when it is set as `textContent`.
  // https://github.com/mozilla/firefox-translations/issues/272
  style.textContent = css;
  container.className = 'root';
  container.addEventListener('click', keepFocus, true);
  host.attachShadow({ mode: 'open' }).append(style, container);
  const setState = (state: ViewState): void => host.setAttribute('data-state', state);
  host.setAttribute('data-widget', kind);
  setState('loading');

  const applyTheme = (): void => host.setAttribute('data-theme', theme());
  const themeObserver = new MutationObserver(applyTheme);
  const systemTheme = matchMedia('(prefers-color-scheme: dark)');
  themeObserver.observe(document.documentElement, { attributes: true });
  systemTheme.addEventListener('change', applyTheme);
  applyTheme();

  render(<ReportState.Provider value={setState}>{content}</ReportState.Provider>, container);
  return {
    host,
    unmount() {
      themeObserver.disconnect();
      systemTheme.removeEventListener('change', applyTheme);
      render(null, container);
    },
  };
}
