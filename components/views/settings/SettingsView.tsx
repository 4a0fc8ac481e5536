import type { JSX } from 'preact';

export function SettingsView(): JSX.Element | null {
  return null;
}
