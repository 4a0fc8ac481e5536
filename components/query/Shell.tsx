import type { ComponentChildren, JSX } from 'preact';
import { useCallback, useLayoutEffect, useRef } from 'preact/hooks';
import { RouteContext, useLocationRoute } from '../hooks/use-route';
import { ReportState, type ViewState } from '../hooks/use-view-state';
import { DropTarget } from '../lockfile/DropTarget';
import { keepFocus } from '../ui/keep-focus';
import { SearchBox } from './SearchBox';
import { useArrowKeys } from './use-arrow-keys';

interface Props {
  before: ComponentChildren;
  after: ComponentChildren;
  /** Whether the search box takes the focus even when there is a result to read. */
  alwaysFocus: boolean;
  /** What Enter does in the search box when the result has no row to open. */
  onEnter?(query: string): void;
  children: ComponentChildren;
}

/** What the popup and the app share: the route, the search box, and a `<main>` that tells its state. */
export function Shell({ before, after, alwaysFocus, onEnter, children }: Props): JSX.Element {
  const route = useLocationRoute();
  const main = useRef<HTMLElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const status = useRef<{ view: ViewState; isTyping: boolean }>({ view: 'loading', isTyping: false });
  useArrowKeys(input, main);

  const update = useCallback((change: Partial<typeof status.current>) => {
    const { view, isTyping } = Object.assign(status.current, change);
    main.current?.setAttribute('data-state', isTyping ? 'loading' : view);
  }, []);
  const reportState = useCallback((view: ViewState) => update({ view }), [update]);
  useLayoutEffect(() => update({}), [update]);

  const openFirst = (query: string): void => {
    const first = main.current?.querySelector<HTMLElement>('a.row');
    if (first) first.click();
    else onEnter?.(query);
  };

  return (
    <RouteContext.Provider value={route}>
      <header class="top" onClickCapture={keepFocus}>
        {before}
        <SearchBox
          input={input}
          takesFocus={alwaysFocus || Object.keys(route.params).length === 0}
          onTyping={(isTyping) => update({ isTyping })}
          onEnterAgain={openFirst}
        />
        {after}
      </header>
      <main ref={main} onClickCapture={keepFocus}>
        <ReportState.Provider value={reportState}>
          <DropTarget>{children}</DropTarget>
        </ReportState.Provider>
      </main>
    </RouteContext.Provider>
  );
}
