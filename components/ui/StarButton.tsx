import type { JSX } from 'preact';

export function StarButton(_: { kind: 'package' | 'owner'; name: string }): JSX.Element | null {
  return null;
}
