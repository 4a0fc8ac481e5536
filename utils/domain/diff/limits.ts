import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { formatBytes, formatCount } from '@/utils/lib/format';

/** What one version's tarball may hold. */
export const TARBALL_LIMITS = { packed: 100_000_000, unpacked: 500_000_000, files: 50_000 } as const;

export type TarballLimit = keyof typeof TARBALL_LIMITS;

/** A larger tarball is downloaded only when the user says so. */
export const LARGEST_UNASKED = 20_000_000;

/** `subject` is a name and a version. */
export function pastLimit(subject: string, limit: TarballLimit): FailureError {
  const most = TARBALL_LIMITS[limit];
  const amount = limit === 'files' ? `${formatCount(most)} files` : `${formatBytes(most)} ${limit}`;
  return new FailureError(internalFailure(`${subject} is over the limit of ${amount}.`));
}
