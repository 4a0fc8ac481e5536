import { type Context, createContext } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';

export const ReportShown: Context<(isShown: boolean) => void> = createContext<(isShown: boolean) => void>(
  () => {},
);

/** Puts the widget into the page or takes it out, for a view that learns only later whether it has a place. */
export function useShown(isShown: boolean): void {
  const report = useContext(ReportShown);
  useLayoutEffect(() => report(isShown), [report, isShown]);
}
