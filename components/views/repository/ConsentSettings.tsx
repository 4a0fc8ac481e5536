import type { JSX } from 'preact';

export function ConsentSettings(): JSX.Element | null {
  return null;
}
