import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { ChartOptions, ChartRange, ChartScale } from '@/utils/domain/downloads/chart-options';
import { downloadsCsv } from '@/utils/domain/downloads/csv';
import { type Granularity, isIncomplete } from '@/utils/domain/downloads/periods';
import { formatDays } from '@/utils/lib/format';
import { useRoute } from '../hooks/use-route';
import { Chart } from '../ui/chart/Chart';
import { ChartSkeleton } from '../ui/chart/ChartSkeleton';
import type { ChartEvent } from '../ui/chart/model';
import { Choice } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { saveFile } from '../ui/save-file';
import type { ChartData } from './chart-data';
import { pictureOf } from './chart-picture';
import './history.css';

interface Props {
  options: ChartOptions;
  scales: readonly (readonly [ChartScale, string])[];
  /** Null while it loads. */
  chartData: ChartData | null;
  events?: readonly ChartEvent[] | undefined;
  /** Is shown under the chart, before the legend. */
  children?: ComponentChildren;
}

const HEIGHT = 300;
const RANGES: [ChartRange, string][] = [
  ['30d', '30 days'],
  ['90d', '90 days'],
  ['1y', '1 year'],
  ['2y', '2 years'],
  ['5y', '5 years'],
  ['all', 'All time'],
];
const STEPS: [Granularity, string][] = [
  ['day', 'Day'],
  ['week', 'Week'],
  ['month', 'Month'],
];
const NO_ZOOM = { from: null, to: null };

/** A chart of downloads with its controls, legend and exports. Every option is kept in the URL. */
export function HistoryChart({ options, scales, chartData, events, children }: Props): JSX.Element {
  const { amend } = useRoute();
  const box = useRef<HTMLDivElement>(null);
  const [hasNoPicture, setHasNoPicture] = useState(false);
  const { extent } = chartData ?? {};
  const label = `${options.scale === 'growth' ? 'Growth in downloads' : 'Downloads'} by ${chartData?.step}`;
  const marks = chartData ? marksOf(chartData, events) : [];

  const save = async (format: 'csv' | 'png'): Promise<void> => {
    const canvas = box.current?.querySelector('canvas');
    if (!chartData || !extent) return;
    const names = chartData.lines.map((line) => line.label);
    const remarks = [options.scale === 'growth' && 'start = 100', chartData.isLog && 'log scale'];
    const content =
      format === 'csv'
        ? new Blob([downloadsCsv(chartData.counts)], { type: 'text/csv' })
        : canvas &&
          (await pictureOf(canvas, chartData.lines, {
            title: names.join(' vs '),
            subtitle: [label, formatDays(extent.from, extent.to), ...remarks].filter(Boolean).join(' · '),
            footnote: [...marks.map((mark) => `${mark.looks}: ${mark.means}`), 'Counts from npm'].join(' · '),
          }));
    setHasNoPicture(!content);
    const subject = names.join('-vs-').replaceAll('@', '').slice(0, 120);
    if (content) saveFile(`${subject}-${extent.from}-${extent.to}.${format}`, content);
  };
  const resetZoom = (): void => {
    box.current?.querySelector<HTMLElement>(`input[value="${options.range}"]`)?.focus();
    amend(NO_ZOOM);
  };

  return (
    <div class="stack history" ref={box}>
      <div class="controls">
        <Choice
          label="Range"
          options={RANGES}
          value={options.zoom ? undefined : options.range}
          onChange={(range) => amend({ range, ...NO_ZOOM })}
        />
        <Choice
          label="Step"
          options={STEPS}
          value={chartData?.step ?? options.step ?? undefined}
          onChange={(step) => amend({ step })}
        />
        <Choice label="Scale" options={scales} value={options.scale} onChange={(scale) => amend({ scale })} />
        {options.zoom && (
          <button type="button" class="button" onClick={resetZoom}>
            Reset zoom
          </button>
        )}
        <span class="history-exports">
          {(['csv', 'png'] as const).map((format) => (
            <button key={format} type="button" class="button" disabled={!extent} onClick={() => save(format)}>
              <span class="unseen">Save as </span>
              {format.toUpperCase()}
            </button>
          ))}
        </span>
      </div>
      {hasNoPicture && <p role="alert">The browser could not turn the chart into a picture.</p>}
      {options.problems.map((problem) => (
        <Footnote key={problem}>{problem}</Footnote>
      ))}
      {chartData && extent && options.step && options.step !== chartData.step && (
        <Footnote>Shown by day: these days hold no whole {options.step}.</Footnote>
      )}
      {!chartData && <ChartSkeleton height={HEIGHT} />}
      {chartData && !extent && (
        <p class="history-blank">
          {chartData.counts.some((line) => line.periods.length > 0)
            ? 'There are too few downloads in these days to measure growth.'
            : 'There are no counts for these days.'}
        </p>
      )}
      {chartData && extent && (
        <Chart
          label={label}
          lines={chartData.lines}
          height={HEIGHT}
          events={events}
          isLog={chartData.isLog}
          onZoom={(from, to) => amend({ from, to })}
        />
      )}
      <div class="history-foot">
        <div>{extent && children}</div>
        <ul class="history-key">
          {marks.map(({ looks, means }) => (
            <li key={looks} class={`history-mark-${looks.toLowerCase()}`}>
              {means}
            </li>
          ))}
          {extent && <li data-hint="pointer">Drag to zoom</li>}
          {extent && <li data-hint="keyboard">Shift + arrows, then Enter, to zoom</li>}
        </ul>
      </div>
    </div>
  );
}

/** The legend's entries, for only the marks that this chart has. */
function marksOf(
  { lines, extent }: ChartData,
  events: readonly ChartEvent[] = [],
): { looks: string; means: string }[] {
  const periods = lines.flatMap((line) => line.periods);
  const hasRelease = extent && events.some(({ day }) => day >= extent.from && day <= extent.to);
  return [
    hasRelease && { looks: 'Tick', means: 'release' },
    periods.some((period) => period.missing > 0) && { looks: 'Band', means: 'not counted by npm' },
    periods.some((period) => period.total !== null && isIncomplete(period)) && {
      looks: 'Dashes',
      means: 'incomplete',
    },
    periods.some((period) => period.spike) && { looks: 'Triangle', means: 'spike' },
  ].flatMap((mark) => mark || []);
}
