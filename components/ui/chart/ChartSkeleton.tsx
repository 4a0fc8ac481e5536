import type { JSX } from 'preact';

/** Holds the place of a chart and its readout. */
export function ChartSkeleton({ height }: { height: number }): JSX.Element {
  return <div class="skeleton chart-skeleton" style={{ height: `${height + 22}px` }} />;
}
