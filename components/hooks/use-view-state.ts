import { type Context, createContext } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';

export type ViewState = 'loading' | 'ready' | 'empty' | 'error';

export const ReportState: Context<(state: ViewState) => void> = createContext<(state: ViewState) => void>(
  () => {},
);

/** Sets `data-state` on the widget or the `<main>` around this view. One component of each view calls it. */
export function useViewState(state: ViewState): void {
  const report = useContext(ReportState);
  useLayoutEffect(() => report(state), [report, state]);
}
