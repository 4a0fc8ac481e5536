import type { JSX } from 'preact';

const PATHS = {
  up: 'M3 11.5 8 4.5l5 7z',
  down: 'M3 4.5l5 7 5-7z',
  flat: 'M3 8h10',
  warning: 'M8 2 1.5 13.5h13zM8 6.5v3M8 11.5v.1',
  info: 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M8 7.5V11M8 5v.1',
  check: 'M3 8.5l3.5 3.5L13 4.5',
  copy: 'M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5 14 14',
  back: 'M13 8H3M7 4 3 8l4 4',
  open: 'M9 2.5h4.5V7M13.5 2.5 7.5 8.5M11.5 10v3.5h-9v-9H6',
  chevron: 'M6 4l4 4-4 4',
  close: 'M4 4l8 8M12 4l-8 8',
  star: 'M8 1.8l1.9 4 4.3.6-3.1 3 .7 4.4L8 11.7l-3.8 2.1.7-4.4-3.1-3 4.3-.6z',
} as const;

/** Always beside a text or inside a labelled control, so screen readers skip it. */
export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
