import type { JSX } from 'preact';
import type { PackageData } from '../../hooks/use-package';
import { YearOfDownloads } from '../../ui/YearOfDownloads';

export function DownloadsSection({ of }: { of: PackageData }): JSX.Element {
  return <YearOfDownloads of={of} height={280} />;
}
