import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { compareIntegrity, integrityFromShasum, strongestAlgorithm } from '../lockfile/integrity';
import type { Release } from '../package/release';

/** A version, and the hashes that the registry gives for its tarball. */
export type TarballKey = Pick<Release, 'name' | 'version' | 'integrity' | 'shasum'>;

/** Rejects unless the bytes fit the registry's strongest hash. Old versions have only a SHA-1. */
export async function checkTarballHash(key: TarballKey, packed: Uint8Array<ArrayBuffer>): Promise<void> {
  const refuse = (why: string): FailureError =>
    new FailureError(internalFailure(`The tarball of ${key.name}@${key.version} ${why}.`));
  const trusted = `${key.integrity ?? ''} ${integrityFromShasum(key.shasum ?? undefined) ?? ''}`;
  const algorithm = strongestAlgorithm(trusted);
  if (!algorithm) throw refuse('cannot be checked, because the registry gives no hash for it');

  const name = algorithm.replace('sha', 'SHA-');
  const digest = new Uint8Array(await crypto.subtle.digest(name, packed));
  const found = `${algorithm}-${btoa(String.fromCharCode(...digest))}`;
  if (compareIntegrity(trusted, found) !== 'same')
    throw refuse(`does not match the registry’s ${name} hash. It was damaged or replaced on the way`);
}
