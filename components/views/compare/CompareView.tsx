import type { JSX } from 'preact';

export function CompareView(_: { names: string[] }): JSX.Element | null {
  return null;
}
