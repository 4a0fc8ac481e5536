import type { JSX } from 'preact';

export function DependentsSection(_props: { name: string }): JSX.Element | null {
  return null;
}
