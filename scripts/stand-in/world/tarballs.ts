import { hash } from 'node:crypto';
import type { ReleaseFacts } from './specs.ts';
import { tarballOf } from './tar.ts';

/** Packs a version's tarball, always to the same bytes. */
export type Packer = () => Uint8Array;

/** The versions with files of their own, as last added to any world. A lockfile is written without a world. */
const lastAdded = new Map<string, Packer>();

/** Depends on nothing but its arguments, so that a lockfile can hold its hash before the package exists. */
const bareTarball = (name: string, version: string): Uint8Array =>
  tarballOf([{ name: 'package/package.json', content: `${JSON.stringify({ name, version }, null, 2)}\n` }]);

const integrityOfBytes = (bytes: Uint8Array): string => `sha512-${hash('sha512', bytes, 'base64')}`;

/** The integrity hash that the stand-in's registry gives a version. Add one that has `files` first. */
export const integrityOf = (name: string, version: string): string =>
  integrityOfBytes(lastAdded.get(`${name}@${version}`)?.() ?? bareTarball(name, version));

/** `manifest` is the version's `package.json`, unless `files` has one. Nothing is packed until it is needed. */
export function publishTarball(
  manifest: { name: string; version: string },
  { files, tarball }: Pick<ReleaseFacts, 'files' | 'tarball'>,
): Packer {
  const { name, version } = manifest;
  const id = `${name}@${version}`;
  if (!files && !tarball) {
    lastAdded.delete(id);
    return () => bareTarball(name, version);
  }
  let packed = tarball;
  const pack = (): Uint8Array => {
    const all = { 'package.json': `${JSON.stringify(manifest, null, 2)}\n`, ...files };
    packed ??= tarballOf(
      Object.entries(all).map(([path, content]) => ({ name: `package/${path}`, content })),
    );
    return packed;
  };
  lastAdded.set(id, pack);
  return pack;
}

/** Gives a manifest's `dist` its true hashes, which are worked out when they are first read. */
export function withHashes<Dist extends object>(dist: Dist, pack: Packer): Dist {
  let hashes: { shasum: string; integrity: string } | undefined;
  const lazily = (field: 'shasum' | 'integrity'): PropertyDescriptor => ({
    enumerable: true,
    configurable: true,
    get() {
      if (!hashes) {
        const bytes = pack();
        hashes = { shasum: hash('sha1', bytes), integrity: integrityOfBytes(bytes) };
      }
      return hashes[field];
    },
  });
  return Object.defineProperties(dist, { shasum: lazily('shasum'), integrity: lazily('integrity') });
}
