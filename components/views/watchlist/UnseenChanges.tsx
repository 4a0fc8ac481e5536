import type { JSX } from 'preact';

export function UnseenChanges(): JSX.Element | null {
  return null;
}
