import type { JSX } from 'preact';

const [WIDTH, HEIGHT, MARGIN] = [64, 22, 2];

/** The height covers at least this share of the best week, so that a few percent of noise stays flat. */
const LEAST_SPAN = 0.4;
/** Small counts swing by chance, so the height also covers at least this many downloads. */
const LEAST_DOWNLOADS = 200;

/** The shape of the last weeks. It stands beside the figures, so screen readers skip it. */
export function Sparkline({ weeks }: { weeks: readonly (number | null)[] }): JSX.Element {
  const totals = weeks.filter((total) => total !== null);
  const [low, high] = [Math.min(...totals), Math.max(...totals)];
  const span = Math.max(high - low, high * LEAST_SPAN, LEAST_DOWNLOADS);
  const bottom = Math.max(0, (low + high - span) / 2);
  const points = weeks.map((total, index) => {
    const x = MARGIN + (index / Math.max(1, weeks.length - 1)) * (WIDTH - 2 * MARGIN);
    return total === null
      ? null
      : `${x.toFixed(1)} ${(HEIGHT - MARGIN - ((total - bottom) / span) * (HEIGHT - 2 * MARGIN)).toFixed(1)}`;
  });
  const known = points.filter((point) => point !== null);
  const solid = points.map((point, index) =>
    point ? `${points[index - 1] ? 'L' : `M${point}L`}${point}` : '',
  );
  return (
    <svg class="sparkline" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
      {known.length > 1 && <path class="bridge" d={`M${known.join('L')}`} />}
      <path d={solid.join('')} />
      {points.at(-1) && <path class="end" d={`M${points.at(-1)}h0`} />}
    </svg>
  );
}
