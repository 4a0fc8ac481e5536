import { TARBALL_LIMITS } from '@/utils/domain/diff/limits';
import { checkTarballHash, type TarballKey } from '@/utils/domain/diff/tarball-hash';
import { type Bytes, type Tarball, unpackFiles } from '@/utils/domain/diff/untar';
import type { VersionKey } from '@/utils/domain/package/release';
import { namePath } from '@/utils/domain/sites/npm-pages';
import { type Download, downloadBytes } from './http/exchange';
import { REGISTRY } from './registry';
import type { Send } from './resource';

/** Built here, so that neither a page nor a manifest's `dist.tarball` chooses what is fetched. */
function tarballUrl({ name, version }: VersionKey): string {
  const path = namePath(name);
  return `${REGISTRY}/${path}/-/${path.split('/').at(-1)}-${encodeURIComponent(version)}.tgz`;
}

export async function checkedTarball(key: TarballKey, packed: Bytes): Promise<Tarball> {
  await checkTarballHash(key, packed);
  return { subject: `${key.name}@${key.version}`, packed };
}

/** For a page's worker: a tarball that fits the registry's hash, with progress and a way to cancel. */
export async function downloadTarball(key: TarballKey, download: Download): Promise<Tarball> {
  const maxBytes = Math.min(download.maxBytes, TARBALL_LIMITS.packed);
  return checkedTarball(key, await downloadBytes('registry', tarballUrl(key), { ...download, maxBytes }));
}

/**
 * For a resource's `load` in the background: the wanted files of a tarball that fits the registry's hash. A
 * tarball of over `maxBytes` fails as `too-large`.
 */
export async function loadTarballFiles(
  key: TarballKey,
  send: Send,
  isWanted: (path: string, size: number) => boolean,
  maxBytes: number,
): Promise<Map<string, Bytes>> {
  const packed = await send({
    url: tarballUrl(key),
    asBytes: true,
    maxBytes: Math.min(maxBytes, TARBALL_LIMITS.packed),
    parse: (reply) => reply as Bytes,
  });
  return unpackFiles(await checkedTarball(key, packed), isWanted);
}
