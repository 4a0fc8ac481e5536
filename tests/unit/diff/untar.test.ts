import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { packTar } from 'modern-tar';
import { describe, expect, test } from 'vitest';
import { type TarEntry, tarballOf, tarOf } from '@/scripts/stand-in/world/tar';
import { inflated } from '@/utils/domain/diff/inflate';
import { unpackFiles, visitFiles } from '@/utils/domain/diff/untar';
import { FailureError } from '@/utils/domain/failure/failure';

const tarball = (packed) => ({ subject: 'alpha@1.0.0', packed });
const skip = async () => {};

async function texts(packed, isWanted: (path: string, size: number) => boolean = () => true) {
  const files = await unpackFiles(tarball(packed), isWanted);
  return Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]));
}

describe('the files that npm would install', () => {
  test('lie under a top folder of any name', async () => {
    const packed = tarballOf([
      { name: 'node v20/', type: '5' },
      { name: 'node v20/index.d.ts', content: 'a\r\n' },
      { name: 'other/./lib//empty.js' },
    ]);
    expect(await texts(packed)).toEqual({ 'index.d.ts': 'a\r\n', 'lib/empty.js': '' });
  });

  test.each(['pax', 'gnu'] as const)('may have a long %s name', async (longName) => {
    const path = `${'ordner-ä/'.repeat(40)}index.js`;
    const packed = tarballOf([{ name: `package/${path}`, content: 'x', longName }, { name: 'package/b' }]);
    expect(await texts(packed)).toEqual({ [path]: 'x', b: '' });
  });

  test('may have a name that is split over the header’s two fields', async () => {
    const path = `${'deep/'.repeat(25)}index.js`;
    const tar = await packTar([{ header: { name: `package/${path}`, size: 1 }, body: 'x' }]);
    expect(await texts(gzipSync(tar))).toEqual({ [path]: 'x' });
  });

  test('are the last of a repeated path, even if that one is not wanted', async () => {
    const packed = tarballOf(['first', 'the last'].map((content) => ({ name: 'package/a.js', content })));
    expect(await texts(packed)).toEqual({ 'a.js': 'the last' });
    expect(await texts(packed, (_, size) => size < 6)).toEqual({});
  });

  test('include no link, and nothing outside the package', async () => {
    const packed = tarballOf([
      { name: 'package/a.js', content: 'a' },
      { name: 'package/a.js', type: '2', linkTo: 'b.js' },
      { name: 'package/hard.js', type: '1', linkTo: 'package/a.js' },
      { name: 'package/../out.js', content: 'b' },
      { name: 'loose.js', content: 'c' },
    ]);
    expect(await texts(packed)).toEqual({ 'a.js': 'a' });
    expect(await visitFiles(tarball(packed), skip)).toEqual([
      'a.js',
      'hard.js',
      'package/../out.js',
      'loose.js',
    ]);
  });

  test.each([1, 100_000])(
    'are read from gzip that is padded with zeros, with %i bytes in a file',
    async (size) => {
      const content = 'a'.repeat(size);
      const packed = Buffer.concat([gzipSync(tarOf([{ name: 'package/a', content }])), Buffer.alloc(3000)]);
      expect(await texts(packed)).toEqual({ a: content });
    },
  );

  test('are read with no gzip, and with no end mark', async () => {
    const tar = tarOf([{ name: 'package/a', content: 'a' }]);
    expect(await texts(tar)).toEqual({ a: 'a' });
    expect(await texts(gzipSync(tar.subarray(0, -1024)))).toEqual({ a: 'a' });
  });
});

describe('a refusal names its cause', () => {
  const whole = tarOf([{ name: 'package/a', content: 'a'.repeat(3000) }]);
  test.each([
    ['an empty reply', new Uint8Array(), /cannot be unpacked \(it is empty\)/],
    ['gzip that is cut off', gzipSync(whole).subarray(0, 40), /cannot be unpacked \(.+\)/],
    ['a file that is cut off', gzipSync(whole.subarray(0, 3072)), /truncated/],
    ['a wrong checksum', Buffer.from(whole).fill('b', 8, 9), /checksum/],
    ['a huge file', tarballOf([{ name: 'package/a', size: 500_000_001 }]), /limit of 500 MB unpacked/],
    ['an endless path', tarballOf([{ name: `package/${'a'.repeat(5000)}` }]), /path is too long/],
  ])('%s', async (_, packed, message) => {
    await expect(texts(packed)).rejects.toThrow(message);
  });

  test('a stream that passes its limit, whatever its headers say', async () => {
    const stream = await inflated(gzipSync(Buffer.alloc(1_000_001)), 1_000_000, () => new Error('too large'));
    await expect(stream.pipeTo(new WritableStream())).rejects.toThrow('too large');
  });

  test('the file after the 50,000th', async () => {
    const entries = Array.from({ length: 50_001 }, (_, at) => ({ name: `package/${at}` }));
    let visited = 0;
    const reading = visitFiles(tarball(tarOf(entries)), async () => void visited++);
    await expect(reading).rejects.toThrow('alpha@1.0.0 is over the limit of 50,000 files.');
    expect(visited).toBe(50_000);
  });
});

const segment = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 30 }).filter((part) => {
  return !/[/\0\ufeff]/.test(part) && !/^\.\.?$/.test(part);
});
const anyEntries = fc.array(
  fc.record({
    name: fc
      .oneof(fc.constant(['again']), fc.array(segment, { minLength: 1, maxLength: 5 }))
      .map((parts) => `package/${parts.join('/')}`),
    content: fc.uint8Array({ maxLength: 2000, size: 'max' }),
    longName: fc.constantFrom('pax', 'gnu'),
  }),
  { maxLength: 8 },
);

test('whatever is packed comes out again, in blocks of any length', async () => {
  await fc.assert(
    fc.asyncProperty(anyEntries, fc.integer({ min: 1, max: 3000 }), async (entries, length) => {
      const found: [string, Buffer][] = [];
      await visitFiles(tarball(tarballOf(entries)), async ({ path, blocks }) => {
        const parts = await Array.fromAsync(blocks(length));
        expect(parts.slice(0, -1).filter((part) => part.length !== length)).toEqual([]);
        found.push([`package/${path}`, Buffer.concat(parts)]);
      });
      expect(found).toEqual(entries.map(({ name, content }) => [name, Buffer.from(content)]));
    }),
  );
});

test('a damaged tarball is read or refused, and no path leaves the package', async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      anyEntries,
      damage,
      fc.option(fc.nat()),
      fc.boolean(),
      async (entries, edits, cut, inGzip) => {
        const tar = tarOf(entries as TarEntry[]);
        const target = inGzip ? gzipSync(tar) : tar;
        for (const [at, byte] of edits) target[at % target.length] = byte;
        const spoilt = target.subarray(0, cut === null ? undefined : cut % target.length);
        const result = await texts(inGzip ? spoilt : gzipSync(spoilt)).catch((error) => error);
        outcomes.add(result instanceof Error ? 'refused' : 'read');
        if (result instanceof Error) expect(result).toBeInstanceOf(FailureError);
        else expect(Object.keys(result).filter((path) => /^\/|(^|\/)\.\.(\/|$)/.test(path))).toEqual([]);
      },
    ),
    { numRuns: 1000 },
  );
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
