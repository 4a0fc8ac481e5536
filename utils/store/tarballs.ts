import { clear, createStore, delMany, entries, get, set, type UseStore } from 'idb-keyval';

// A tarball never changes, and is checked against the registry's hash on each use. It is kept apart from the
// cache of parsed values, which holds only JSON and belongs to the background.

const ROOM = 50_000_000;
const MOST_KEPT = 20;

interface KeptTarball {
  /** A blob, so that listing the store does not read the bytes. */
  packed: Blob;
  storedAt: number;
}

const tarballs: UseStore = createStore('packglance-tarballs', 'tarballs');

/** Null if it is not kept, or the database fails. `id` is a name and a version. */
export async function readKeptTarball(id: string): Promise<Uint8Array<ArrayBuffer> | null> {
  try {
    const kept = await get<KeptTarball>(id, tarballs);
    return kept ? new Uint8Array(await kept.packed.arrayBuffer()) : null;
  } catch {
    return null;
  }
}

/** Drops the oldest to make room. Never rejects, since a tarball can be downloaded again. */
export async function keepTarball(id: string, packed: Uint8Array<ArrayBuffer>): Promise<void> {
  if (packed.length > ROOM) return;
  try {
    await set(id, { packed: new Blob([packed]), storedAt: Date.now() } satisfies KeptTarball, tarballs);
    const newestFirst = (await entries<string, KeptTarball>(tarballs)).sort(
      ([, a], [, b]) => b.storedAt - a.storedAt,
    );
    let used = 0;
    const surplus = newestFirst.filter(([, kept], at) => {
      used += kept.packed.size;
      return used > ROOM || at >= MOST_KEPT;
    });
    await delMany(
      surplus.map(([key]) => key),
      tarballs,
    );
  } catch {}
}

export async function keptTarballBytes(): Promise<number> {
  return (await entries<string, KeptTarball>(tarballs)).reduce(
    (bytes, [, { packed }]) => bytes + packed.size,
    0,
  );
}

export const clearKeptTarballs = (): Promise<void> => clear(tarballs);
