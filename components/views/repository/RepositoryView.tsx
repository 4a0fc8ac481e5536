import type { JSX } from 'preact';

export function RepositoryView(_: { owner: string; repo: string; path: string[] }): JSX.Element | null {
  return null;
}
