import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Day } from '@/utils/lib/days';
import { formatCount, formatDays } from '@/utils/lib/format';
import { useAnswer } from '../../hooks/use-answer';
import { ChartTable } from './ChartTable';
import { type ChartEvent, type ChartLine, type Column, columnsOf, remarkOn } from './model';
import { createPlot, loadUPlot } from './plot';
import { useRedrawKey } from './use-redraw-key';

export interface ChartProps {
  label: string;
  /** Keep this and `events` the same between renders: a new list draws the chart anew. */
  lines: readonly ChartLine[];
  height: number;
  events?: readonly ChartEvent[];
  isLog?: boolean;
  /** Lets the user drag across some days, or select them with Shift and the arrow keys, and then Enter. */
  onZoom?(start: Day, end: Day): void;
}

const NO_EVENTS: ChartEvent[] = [];
const MOST_EVENTS_NAMED = 3;

export function Chart({
  label,
  lines,
  height,
  events = NO_EVENTS,
  isLog = false,
  onZoom,
}: ChartProps): JSX.Element {
  const target = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const redrawKey = useRedrawKey(target);
  const library = useAnswer(loadUPlot, null).data;
  const columns = useMemo(() => columnsOf(lines), [lines]);
  const [pointed, setPointed] = useState<number | null>(null);
  const [showsTable, setShowsTable] = useState(false);
  const selectedFrom = useRef<number | null>(null);
  const index = Math.min(pointed ?? columns.length, columns.length - 1);

  const zoom = useRef<(first: number, last: number) => void>(() => {});
  zoom.current = (first, last) => onZoom?.(columns[first]?.start ?? '', columns[last]?.end ?? '');

  useEffect(() => {
    if (!library || !redrawKey || !target.current || columns.length === 0) return;
    const onSelect = onZoom && ((first: number, last: number) => zoom.current(first, last));
    const made = createPlot(library.default, target.current, {
      lines,
      columns,
      events,
      height,
      isLog,
      onPoint(at) {
        if (at !== null || selectedFrom.current === null) setPointed(at);
      },
      onSelect,
    });
    plot.current = made;
    return () => made.destroy();
  }, [library, redrawKey, columns, events, height, isLog]);

  // The selection resets only when the columns change. Late release marks also redraw, but must keep it.
  useLayoutEffect(() => {
    selectedFrom.current = null;
    setPointed(null);
  }, [columns]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = selectedFrom.current;
    if (event.key === 'Enter' && from !== null && from !== index)
      zoom.current(Math.min(from, index), Math.max(from, index));
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -index,
      End: columns.length,
    }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(columns.length - 1, index + step));
    selectedFrom.current = onZoom && event.shiftKey ? (from ?? index) : null;
    const xOf = (at: number): number => plot.current?.valToPos(columns[at]?.time ?? 0, 'x') ?? 0;
    const [left, start] = [xOf(next), xOf(selectedFrom.current ?? next)];
    plot.current?.setCursor({ left, top: 1 });
    plot.current?.setSelect(
      { left: Math.min(left, start), width: Math.abs(left - start), top: 0, height: height - 30 },
      false,
    );
    setPointed(next);
  };

  // Thousands of rows must not be rendered again each time the pointer moves.
  const table = useMemo(
    () => showsTable && <ChartTable label={label} lines={lines} columns={columns} textOf={textOf} />,
    [showsTable, label, columns],
  );
  const column = columns[index];
  const days = column ? formatDays(column.start, column.end) : '';
  const happened = events.filter(({ day }) => column && day >= column.start && day <= column.end);
  const named = happened.slice(-MOST_EVENTS_NAMED).map((event) => event.label);
  const eventText =
    named.join(', ') +
    (happened.length > named.length ? ` and ${formatCount(happened.length - named.length)} more` : '');
  const spoken = lines.map((line, at) =>
    `${line.label} ${textOf(column, at)} ${remarkOn(column?.cells[at])}`.trim(),
  );

  return (
    <figure class="chart">
      <figcaption class="readout">
        <span class="readout-text">
          <span class="muted">{days}</span>
          {lines.map((line, at) => (
            <span key={line.label}>
              {(lines.length > 1 || line.letter) && (
                <Swatch line={at} letter={line.letter}>
                  {line.label}{' '}
                </Swatch>
              )}
              <strong>{textOf(column, at)}</strong> <span class="muted">{remarkOn(column?.cells[at])}</span>
            </span>
          ))}
          {eventText && <span class="muted">{eventText}</span>}
        </span>
        <button
          type="button"
          class="link"
          aria-expanded={showsTable}
          onClick={() => setShowsTable(!showsTable)}
        >
          Table
        </button>
      </figcaption>
      <div
        ref={target}
        class="plot"
        style={{ height: `${height}px` }}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-description={onZoom && 'To zoom, select with Shift and the arrow keys, then press Enter.'}
        aria-valuemin={0}
        aria-valuemax={Math.max(0, columns.length - 1)}
        aria-valuenow={Math.max(0, index)}
        aria-valuetext={[days, ...spoken, eventText].filter(Boolean).join(', ')}
        onKeyDown={onKeyDown}
        data-nav
      />
      {table}
    </figure>
  );
}

function textOf(column: Column | undefined, line: number): string {
  const period = column?.cells[line];
  if (!period) return '–';
  return period.total === null ? 'not counted' : formatCount(period.total);
}

interface SwatchProps {
  line: number;
  letter?: string | undefined;
  children: ComponentChildren;
}

/** A label with the colour of that line before it, and its letter if it has one. */
export function Swatch({ line, letter, children }: SwatchProps): JSX.Element {
  return (
    <span class="swatch" data-letter={letter} style={{ '--pg-swatch': `var(--pg-line-${line + 1})` }}>
      {children}
    </span>
  );
}
