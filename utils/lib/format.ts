import { addDays, DAY, type Day, HOUR, MINUTE, timeOf } from './days.ts';

// Numbers and dates follow the browser's locale. Dates are always UTC, as npm's days are.

let locale = (): string | undefined => undefined;

/** Call it before anything is formatted. A function is called only once something is. */
export function setFormatLocale(tag: string | (() => string | undefined)): void {
  locale = typeof tag === 'string' ? () => tag : lazy(tag);
}

/** Making an `Intl` formatter is slow, so each is made once, when first used. */
function lazy<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

const numbers = (options: Intl.NumberFormatOptions): (() => Intl.NumberFormat) =>
  lazy(() => new Intl.NumberFormat(locale(), options));
const dates = (options: Intl.DateTimeFormatOptions): (() => Intl.DateTimeFormat) =>
  lazy(() => new Intl.DateTimeFormat(locale(), { ...options, timeZone: 'UTC' }));

const whole = numbers({ maximumFractionDigits: 0 });
const compact = numbers({ notation: 'compact', maximumSignificantDigits: 3 });
const change = numbers({ style: 'percent', signDisplay: 'exceptZero', minimumFractionDigits: 1 });
const share = numbers({ style: 'percent', maximumFractionDigits: 1 });
const size = numbers({ maximumSignificantDigits: 3 });
const times = numbers({ maximumFractionDigits: 1 });
const date = dates({ year: 'numeric', month: 'short', day: 'numeric' });
const weekday = dates({ weekday: 'short', year: 'numeric', month: 'short', day: 'numeric' });
const shortDay = dates({ month: 'short', day: 'numeric' });
const month = dates({ year: 'numeric', month: 'short' });
// An age is part of an English sentence, so it stays in English.
const age = lazy(() => new Intl.RelativeTimeFormat('en'));

/** Creates the most used formatters ahead of time. Call it while waiting for something else. */
export function prepareFormats(): void {
  for (const make of [whole, change, date, shortDay]) make();
}

export const formatCount = (value: number): string => whole().format(value);
export const formatCompact = (value: number): string => compact().format(value);
export const formatTimes = (ratio: number): string => times().format(ratio);
export const formatChange = (fraction: number): string => change().format(fraction).replace('-', '−');
export const formatDate = (time: string | number): string => date().format(new Date(time));
export const formatShortDay = (day: Day): string => shortDay().format(timeOf(day));
export const formatMonth = (day: Day): string => month().format(timeOf(day));

/** Never rounds a small share down to 0%, or a large one up to 100%. */
export function formatShare(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return `<${share().format(0.001)}`;
  if (fraction < 1 && fraction > 0.999) return `>${share().format(0.999)}`;
  return share().format(fraction);
}

export function formatDays(start: Day, end: Day): string {
  return start === end ? weekday().format(timeOf(end)) : date().formatRange(timeOf(start), timeOf(end));
}

const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function formatBytes(bytes: number): string {
  // Three digits are shown, so from 999.5 on a size rounds into the next unit.
  const power = BYTE_UNITS.slice(1).filter((_, below) => Math.abs(bytes) >= 999.5 * 1000 ** below).length;
  return `${size().format(bytes / 1000 ** power)} ${BYTE_UNITS[power]}`;
}

const AGE_UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['year', 365.25 * DAY],
  ['month', 30.44 * DAY],
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
];

/** Such as "3 days ago". Null for a time in the future, which only a wrong clock gives. */
export function formatAge(time: string | number, now: number = Date.now()): string | null {
  const elapsed = now - new Date(time).getTime();
  if (elapsed < -MINUTE) return null;
  const [unit, length] = AGE_UNITS.find(([, length]) => elapsed >= length) ?? [];
  return unit && length ? age().format(-Math.floor(elapsed / length), unit) : 'just now';
}

/** Such as "18 hours". Up to three years it counts months, since "1 year" could be 23 of them. */
export function formatDuration(length: number): string {
  const units = length < 3 * 365.25 * DAY ? AGE_UNITS.slice(1) : AGE_UNITS;
  const [unit, unitLength] = units.find(([, each]) => length >= each) ?? [];
  return unit && unitLength ? plural(Math.floor(length / unitLength), unit) : 'under a minute';
}

export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** Such as "3 days ago", or the date where a wrong clock puts it in the future. */
export function formatWhen(time: string | number): string {
  return formatAge(time) ?? formatDate(time);
}

/** The dates of a window of that many days. */
export function formatDaysUpTo(end: Day, days: number): string {
  return formatDays(addDays(end, 1 - days), end);
}
