import { crc32, gzipSync } from 'node:zlib';

// Written by hand because a manifest needs its hash at once, and libraries pack asynchronously. It also lets
// a test write the odd archives that no packer would.

export interface TarEntry {
  /** With the top folder. */
  name: string;
  content?: string | Uint8Array;
  /** The header's type flag: `0` a file, `1` and `2` links, `5` a folder. */
  type?: string;
  linkTo?: string;
  /** How to store a name that does not fit the header. */
  longName?: 'pax' | 'gnu';
  /** What the header claims, in place of the content's size. */
  size?: number;
}

const BLOCK = 512;
const NAME_BYTES = 100;
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3];
const LARGEST_STORED = 4096;

const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');

function record({ name, content = '', type = '0', linkTo = '', size }: TarEntry): Buffer {
  const body = typeof content === 'string' ? Buffer.from(content) : content;
  const bytes = Buffer.alloc(BLOCK + Math.ceil(body.length / BLOCK) * BLOCK);
  bytes.write(name, 0, NAME_BYTES);
  bytes.write(`0000644\0${octal(0, 7)}\0${octal(0, 7)}\0${octal(size ?? body.length, 11)}\0`, 100);
  bytes.write(`${octal(0, 11)}\0${' '.repeat(8)}${type}${linkTo}`, 136);
  bytes.write('ustar\x0000', 257);
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += bytes[at] ?? 0;
  bytes.write(`${octal(sum, 6)}\0`, 148);
  bytes.set(body, BLOCK);
  return bytes;
}

/** A pax record starts with its own length, and that counts its own digits. */
function paxRecord(key: string, value: string): string {
  const rest = ` ${key}=${value}\n`;
  const length = Buffer.byteLength(rest);
  return `${length + String(length + String(length).length).length}${rest}`;
}

function recordsOf(entry: TarEntry): Buffer[] {
  const { name, longName } = entry;
  if (Buffer.byteLength(name) <= NAME_BYTES) return [record(entry)];
  const before =
    longName === 'gnu'
      ? record({ name: '././@LongLink', type: 'L', content: `${name}\0` })
      : record({ name: 'PaxHeader', type: 'x', content: paxRecord('path', name) });
  return [before, record(entry)];
}

export function tarOf(entries: TarEntry[]): Buffer<ArrayBuffer> {
  return Buffer.concat([...entries.flatMap(recordsOf), Buffer.alloc(2 * BLOCK)]);
}

/** Starting zlib costs more than all the rest, so a tiny archive is stored as it is. */
export function tarballOf(entries: TarEntry[]): Buffer<ArrayBuffer> {
  const tar = tarOf(entries);
  if (tar.length > LARGEST_STORED) return gzipSync(tar);
  const head = Buffer.from([...GZIP_HEADER, 1, 0, 0, 0, 0]);
  head.writeUInt16LE(tar.length, 11);
  head.writeUInt16LE(tar.length ^ 0xffff, 13);
  const tail = Buffer.alloc(8);
  tail.writeUInt32LE(crc32(tar));
  tail.writeUInt32LE(tar.length, 4);
  return Buffer.concat([head, tar, tail]);
}
