import type { JSX } from 'preact';

export function WatchlistView(): JSX.Element | null {
  return null;
}
