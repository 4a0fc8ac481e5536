import type { JSX } from 'preact';

export function AdoptionSection(_: { name: string }): JSX.Element | null {
  return null;
}
