import type { ComponentChildren, JSX } from 'preact';
import type { WindowTotal } from '@/utils/domain/downloads/series';
import type { NoTrendReason, Trend } from '@/utils/domain/downloads/trend';
import { formatAge, formatChange, formatCount, formatDate, plural } from '@/utils/lib/format';
import { Icon } from './Icon';

// `data-stat` names are part of the page contract.

export function Count({ stat, value }: { stat: string; value: number }): JSX.Element {
  return (
    <data value={value} data-stat={stat}>
      {formatCount(value)}
    </data>
  );
}

/** A weekly or monthly total. If npm counted none of its days, it says "Not counted" instead of 0. */
export function Downloads({ span, of }: { span: 'weekly' | 'monthly'; of: WindowTotal }): JSX.Element {
  const isUncounted = of.missing >= (span === 'weekly' ? 7 : 30);
  return (
    <data value={of.total} data-stat={`${span}-downloads`} class={isUncounted ? 'unknown' : undefined}>
      {isUncounted ? 'Not counted' : formatCount(of.total)}
    </data>
  );
}

/** A note on missing days, to put after a weekly total of several packages. */
export function MissingFromWeek({ days }: { days: number }): JSX.Element | null {
  if (days === 0) return null;
  return (
    <span data-flag="missing-days">
      {' '}
      (up to {formatCount(days)} of {plural(7, 'day')} missing)
    </span>
  );
}

export const NO_TREND_REASONS: Record<NoTrendReason, string> = {
  'too-new': 'too few days to compare',
  'missing-days': 'too many days are missing',
  'too-few-downloads': 'too few downloads to tell people from mirrors',
};

export function PercentChange({ stat, value }: { stat: string; value: number }): JSX.Element {
  const direction = Math.abs(value) < 0.0005 ? 'flat' : value > 0 ? 'up' : 'down';
  return (
    <data value={value} data-stat={stat} class={`change ${direction}`}>
      {direction !== 'flat' && <Icon name={direction} />}
      {formatChange(value)}
    </data>
  );
}

/** For a row or a cell, where the reason for no trend fits only in a tooltip. */
export function TrendCell({ trend, stat = 'trend' }: { trend: Trend; stat?: string }): JSX.Element {
  if (trend.change !== null) return <PercentChange stat={stat} value={trend.change} />;
  return <Unknown why={`No trend: ${NO_TREND_REASONS[trend.withheld]}`} />;
}

export function Unknown({ why }: { why: string }): JSX.Element {
  return (
    <span class="unknown" title={why} role="img" aria-label={why}>
      –
    </span>
  );
}

export function Version({ version }: { version: string }): JSX.Element {
  return (
    <data value={version} data-stat="version">
      {version}
    </data>
  );
}

export function Published({
  time,
  short,
  dateOnly,
}: {
  time: string;
  short?: boolean;
  dateOnly?: boolean;
}): JSX.Element {
  const [date, age] = [formatDate(time), dateOnly ? null : formatAge(time)];
  return (
    <time dateTime={time} data-stat="published" title={short ? date : undefined}>
      {short ? (age ?? date) : age ? `${date} (${age})` : date}
    </time>
  );
}

/** Holds the place of text that is still loading. `width` is in characters. */
export function Skeleton({ width = 8 }: { width?: number }): JSX.Element {
  return <span class="skeleton" style={{ width: `${width}ch` }} />;
}

/** In ems, in the widest fonts in common use, such as Verdana and DejaVu Sans. */
const DIGIT_WIDTH = 0.72;
const SEPARATOR_WIDTH = 0.4;
/** The figure before the totals, which is a trend or a count of packages. It leaves room for a "≈" too. */
const LEAD_WIDTH = 5.6;

interface StatRowProps {
  /** The weekly and the monthly total. */
  totals: (number | null | undefined)[];
  children: ComponentChildren;
}

/** A leading figure and two totals, in type that shrinks as far as it must to keep them on one row. */
export function StatRow({ totals, children }: StatRowProps): JSX.Element {
  const text = totals.map((total) => formatCount(total ?? 0)).join('');
  const separators = text.replace(/\p{Nd}/gu, '').length;
  const width = LEAD_WIDTH + (text.length - separators) * DIGIT_WIDTH + separators * SEPARATOR_WIDTH;
  return (
    <dl class="stats stat-row" style={{ '--pg-row-ems': width }}>
      {children}
    </dl>
  );
}

interface StatProps {
  label: ComponentChildren;
  note?: ComponentChildren;
  children: ComponentChildren;
}

/** One labelled figure inside a `<dl class="stats">`. */
export function Stat({ label, note, children }: StatProps): JSX.Element {
  return (
    <div class="stat">
      <dt>{label}</dt>
      <dd class="stat-value">
        <span>{children}</span>
      </dd>
      {note !== undefined && <dd class="stat-note">{note}</dd>}
    </div>
  );
}
