import { TraitReader, type Traits } from './traits';
import { type Bytes, type Tarball, type TarFile, unpackFiles, visitFiles } from './untar';

/** A larger file is listed and marked, but not shown. It passes through in blocks of this size. */
export const LARGEST_SHOWN = 16_000_000;
/** Past this much of one version, a file is unpacked again when it is opened. */
const KEPT_BYTES = 64_000_000;

export interface IndexedFile {
  path: string;
  size: number;
  /** The content, or else what the comparison and the marks need of it. */
  kept: Bytes | { digest: string; traits: Traits };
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
    const earlier = files.get(file.path);
    if (earlier && !(await haveSameContent(earlier, indexed))) repeated.add(file.path);
    files.set(file.path, indexed);
  });
  return { tarball, files, leftOut, repeated: [...repeated] };
}

async function indexFile({ path, size, blocks }: TarFile, isKept: boolean): Promise<IndexedFile> {
  let digest = '';
  let reader: TraitReader | undefined;
  for await (const block of blocks(LARGEST_SHOWN)) {
    if (isKept) return { path, size, kept: block };
    digest += await digestOf(block);
    reader = (reader ?? new TraitReader(path, block)).read(block);
  }
  return { path, size, kept: { digest, traits: (reader as TraitReader).traits } };
}

/** A weaker hash would let a publisher make a changed file pass for the old one. */
async function digestOf(bytes: Bytes): Promise<string> {
  return String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));
}

export async function haveSameContent(one: IndexedFile, other: IndexedFile): Promise<boolean> {
  if (one.size !== other.size) return false;
  const [a, b] = [one.kept, other.kept];
  if (a instanceof Uint8Array && b instanceof Uint8Array) {
    for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
    return true;
  }
  const digests = await Promise.all(
    [a, b].map((kept) => (kept instanceof Uint8Array ? digestOf(kept) : kept.digest)),
  );
  return digests[0] === digests[1];
}

export function traitsOf({ path, kept }: IndexedFile): Traits {
  return (kept instanceof Uint8Array ? new TraitReader(path, kept).read(kept) : kept).traits;
}

/** Null for a file that is absent, or too large to show. */
export async function contentOf({ tarball, files }: FileIndex, path: string): Promise<Bytes | null> {
  const file = files.get(path);
  if (!file || file.size > LARGEST_SHOWN) return null;
  if (file.kept instanceof Uint8Array) return file.kept;
  const found = await unpackFiles(tarball, (other, size) => other === path && size === file.size);
  return found.get(path) ?? null;
}
