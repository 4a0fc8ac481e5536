import type { JSX } from 'preact';

export function DataSettings(): JSX.Element | null {
  return null;
}
