import { cleanup, render } from '@testing-library/preact';
import { afterEach, expect, test } from 'vitest';
import { Sparkline } from '@/components/downloads/Sparkline';

afterEach(cleanup);

/** The share of the drawing's 18 pixels that the line takes. */
function heightOf(weeks: number[]): number {
  const { container } = render(<Sparkline weeks={weeks} />);
  const heights = [
    ...container
      .querySelector('.bridge')
      .getAttribute('d')
      .matchAll(/ ([\d.]+)/g),
  ].map(([, y]) => Number(y));
  return (Math.max(...heights) - Math.min(...heights)) / 18;
}

test.each([
  ['a fall to nothing', [90_000, 40_000, 0], 1],
  ['growth by a quarter', [80_000, 90_000, 100_000], 0.5],
  ['noise of 3%', [100_000, 97_000, 99_000], 0.08],
  ['a handful of downloads', [4, 14, 7], 0.05],
  ['no downloads', [0, 0, 0], 0],
])('%s takes its share of the height', (_, weeks, share) => {
  expect(heightOf(weeks)).toBeCloseTo(share, 1);
});
