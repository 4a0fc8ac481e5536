import type { JSX } from 'preact';

export function AboutView(): JSX.Element | null {
  return null;
}
