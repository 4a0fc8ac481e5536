import type { Figures, Surface } from '../browsers/contract.ts';

const MAX_ROWS = 5;

function formatStat(stat: string, value: string): string {
  if (stat === 'published') return value.slice(0, 10);
  if (/trend|exposure|share|size-change/.test(stat)) {
    const signDisplay = /trend|change/.test(stat) ? 'exceptZero' : 'auto';
    return Number(value).toLocaleString('en-US', { style: 'percent', maximumFractionDigits: 1, signDisplay });
  }
  return /^\d+$/.test(value) ? Number(value).toLocaleString('en-US') : value;
}

function describeFigures({ stats, flags }: Figures): string {
  const figures = Object.entries(stats).map(([stat, value]) => `${stat} ${formatStat(stat, value)}`);
  return [...figures, ...flags.map((flag) => `[${flag}]`)].join(', ');
}

/** The figures that a surface shows, as lines for the terminal. */
export function describeSurface(surface: Surface): string[] {
  const rows = surface.packages
    .slice(0, MAX_ROWS)
    .map((reading) => `${reading.name}: ${describeFigures(reading)}`);
  const hidden = surface.packages.length - rows.length;
  return [describeFigures(surface), ...rows, hidden > 0 ? `and ${hidden} more` : ''].filter(Boolean);
}
