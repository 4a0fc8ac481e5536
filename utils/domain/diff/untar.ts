import { createTarDecoder } from 'modern-tar';
import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { inflated } from './inflate';
import { pastLimit, TARBALL_LIMITS } from './limits';

const LONGEST_PATH = 4096;
/** Headers, padding and folders count toward neither limit, but a tarball of nothing else must end too. */
const MOST_ENTRIES = 3 * TARBALL_LIMITS.files;
const LARGEST_ARCHIVE = TARBALL_LIMITS.unpacked + MOST_ENTRIES * 1024;

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Tarball {
  /** The name and the version, for messages. */
  subject: string;
  packed: Bytes;
}

export interface TarFile {
  /** Relative to the package's root. */
  path: string;
  size: number;
  /** The content, in blocks of that many bytes but for the last. A file that is not read is passed over. */
  blocks(length: number): AsyncGenerator<Bytes>;
}

/**
 * Visits the files that npm would install, in the tarball's order, so a repeated path comes more than once.
 * Returns the names of the links and other entries that npm leaves out. Rejects with a `FailureError`.
 */
export async function visitFiles(
  tarball: Tarball,
  visit: (file: TarFile) => Promise<void>,
): Promise<string[]> {
  const { subject, packed } = tarball;
  const archive = await inflated(packed, LARGEST_ARCHIVE, () => pastLimit(subject, 'unpacked'));
  // A lenient reader would trust a header with a wrong checksum. npm skips it, and finds other files.
  const entries = archive.pipeThrough(createTarDecoder({ strict: true })).getReader();
  const leftOut: string[] = [];
  const seen = { entries: 0, files: 0, bytes: 0 };
  try {
    for (let next = await entries.read(); !next.done; next = await entries.read()) {
      const { header, body } = next.value;
      const { name, size, type } = header;
      if (type !== 'directory') seen.files++;
      if (++seen.entries > MOST_ENTRIES || seen.files > TARBALL_LIMITS.files)
        throw pastLimit(subject, 'files');
      seen.bytes += size;
      if (seen.bytes > TARBALL_LIMITS.unpacked) throw pastLimit(subject, 'unpacked');
      if (name.length > LONGEST_PATH) throw new Error('a path is too long for any file system');

      const path = installedPath(name);
      const reader = body.getReader();
      if (path && type === 'file')
        await visit({ path, size, blocks: (most) => blocksOf(reader, size, most) });
      else if (type !== 'directory') leftOut.push(path ?? name);
      // Cancelling a body that has ended makes the library drop the next one, which then never ends.
      while (!(await reader.read()).done);
    }
    return leftOut;
  } catch (error) {
    entries.cancel(error).catch(() => {});
    if (error instanceof FailureError) throw error;
    const cause = (error instanceof Error && error.message.replace(/\.$/, '')) || 'its gzip data is damaged';
    throw new FailureError(internalFailure(`The tarball of ${subject} cannot be unpacked (${cause}).`));
  }
}

/** The wanted files by path. Of a repeated path the last counts, as it does on a disk. */
export async function unpackFiles(
  tarball: Tarball,
  isWanted: (path: string, size: number) => boolean,
): Promise<Map<string, Bytes>> {
  const files = new Map<string, Bytes>();
  await visitFiles(tarball, async ({ path, size, blocks }) => {
    files.delete(path);
    if (isWanted(path, size)) for await (const whole of blocks(size)) files.set(path, whole);
  });
  return files;
}

/** npm drops the top folder whatever its name, and any entry that would land outside the package. */
function installedPath(name: string): string | null {
  const parts = name
    .split('/')
    .slice(1)
    .filter((part) => part !== '' && part !== '.');
  return parts.length === 0 || parts.includes('..') ? null : parts.join('/');
}

/** An empty file has one empty block. */
async function* blocksOf(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  size: number,
  length: number,
): AsyncGenerator<Bytes> {
  let spare: Uint8Array = new Uint8Array();
  let left = size;
  do {
    const block = new Uint8Array(Math.min(left, length));
    for (let filled = 0; filled < block.length; ) {
      if (spare.length === 0) {
        const { done, value } = await reader.read();
        if (done) throw new Error('it ends in the middle of a file');
        spare = value;
      }
      const part = spare.subarray(0, block.length - filled);
      block.set(part, filled);
      filled += part.length;
      spare = spare.subarray(part.length);
    }
    left -= block.length;
    yield block;
  } while (left > 0);
}
