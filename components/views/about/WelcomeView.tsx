import type { JSX } from 'preact';

export function WelcomeView(): JSX.Element | null {
  return null;
}
