import { randomBytes } from 'node:crypto';
import { type TarEntry, tarballOf } from './tar.ts';
import type { World } from './world.ts';

/** With these many lines a file, 5,000 files pack to about 20 MB. */
const LINES = 226;
const FILES_A_FOLDER = 50;

/** Code that packs to about a quarter of its size, as real code does. */
function sampleModule(): string {
  const names =
    randomBytes(LINES * 12)
      .toString('hex')
      .match(/.{8}/g) ?? [];
  return Array.from(
    { length: LINES },
    (_, at) =>
      `export const v${names[3 * at]} = (input) => read(input.k${names[3 * at + 1]}, '${names[3 * at + 2]}');\n`,
  ).join('');
}

/** Versions 1.0.0 and 1.1.0 with that many files. Of each hundred, ten change, one goes and one comes. */
export function addLargeDiff(
  world: World,
  name: string,
  files: number,
): { tarballs: Buffer[]; differing: number } {
  const [before, after]: [TarEntry[], TarEntry[]] = [[], []];
  for (let at = 0; at < files; at++) {
    const [path, content] = [`package/lib/${Math.floor(at / FILES_A_FOLDER)}/module-${at}`, sampleModule()];
    before.push({ name: `${path}.js`, content });
    after.push({
      name: at % 100 === 1 ? `${path}-moved.js` : `${path}.js`,
      content: at % 10 === 0 ? content.replace('read(', 'parse(') : content,
    });
  }
  const tarballs = [tarballOf(before), tarballOf(after)];
  world.addPackage({
    name,
    versions: tarballs.map((tarball, minor) => ({ version: `1.${minor}.0`, tarball })),
  });
  return { tarballs, differing: files / 10 + files / 50 };
}
