import { TraitReader, type Traits } from './traits';
import { type Bytes, type Tarball, type TarFile, unpackFiles, visitFiles } from './untar';

/** A larger file is listed and marked, but not shown. It passes through in blocks of this size. */
export const LARGEST_SHOWN = 16_000_000;
/** Past this much of one version, a file is unpacked again when it is opened. */
const KEPT_BYTES = 64_000_000;

export interface IndexedFile {
  path: string;
  size: number;
  digest: string;
  /** The content, or else what the marks need of it. */
  kept: Bytes | Traits;
}

export interface FileIndex {
  tarball: Tarball;
  files: Map<string, IndexedFile>;
  /** Links and paths outside the package, which npm does not install. */
  leftOut: string[];
  /** Paths that the tarball holds twice, with different contents. */
  repeated: string[];
}

/** Reads a tarball once, in memory that does not grow with the size of its files. */
export async function indexFiles(tarball: Tarball, room: number = KEPT_BYTES): Promise<FileIndex> {
  const files = new Map<string, IndexedFile>();
  const repeated = new Set<string>();
  const leftOut = await visitFiles(tarball, async (file) => {
    const isKept = file.size <= Math.min(room, LARGEST_SHOWN);
    if (isKept) room -= file.size;
    const indexed = await indexFile(file, isKept);
    if ((files.get(file.path) ?? indexed).digest !== indexed.digest) repeated.add(file.path);
    files.set(file.path, indexed);
  });
  return { tarball, files, leftOut, repeated: [...repeated] };
}

async function indexFile({ path, size, blocks }: TarFile, isKept: boolean): Promise<IndexedFile> {
  let digest = '';
  let kept: Bytes | Traits = new Uint8Array();
  let reader: TraitReader | undefined;
  for await (const block of blocks(LARGEST_SHOWN)) {
    digest += String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', block)));
    if (!isKept) reader = (reader ?? new TraitReader(path, block)).read(block);
    kept = reader?.traits ?? block;
  }
  return { path, size, digest, kept };
}

export function traitsOf({ path, kept }: IndexedFile): Traits {
  return kept instanceof Uint8Array ? new TraitReader(path, kept).read(kept).traits : kept;
}

/** Null for a file that is absent, or too large to show. */
export async function contentOf({ tarball, files }: FileIndex, path: string): Promise<Bytes | null> {
  const file = files.get(path);
  if (!file || file.size > LARGEST_SHOWN) return null;
  if (file.kept instanceof Uint8Array) return file.kept;
  const found = await unpackFiles(tarball, (other, size) => other === path && size === file.size);
  return found.get(path) ?? null;
}
