import type { JSX } from 'preact';
import type { Release } from '@/utils/domain/release';

export function PackageDetails(_: { release: Release }): JSX.Element | null {
  return null;
}
