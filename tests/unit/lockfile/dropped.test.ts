import { expect, test, vi } from 'vitest';
import { readDropped } from '@/components/lockfile/read-dropped';
import { askHandlers } from '../../support/ask-handlers';
import { lockfileIn, MANAGERS } from './fixtures';

vi.mock('@/utils/protocol/ask');
vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));

async function drop(files: Record<string, BlobPart>) {
  const { asked } = askHandlers(() => undefined);
  const read = await readDropped(Object.entries(files).map(([name, content]) => new File([content], name)));
  expect(asked).toEqual([]);
  return read;
}

test.each([
  ...MANAGERS.map((manager) => `update/${manager}/after`),
  'deno/deno-1/after',
  'deno/deno-2.9/after',
])('%s reads the same when it is renamed, and saved by Windows as UTF-16', async (folder) => {
  const { name, text } = lockfileIn(folder);
  const { rows } = await drop({ [name]: text });
  expect(rows.length).toBeGreaterThan(10);
  const saved = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await drop({ 'download (1).txt': saved })).rows).toEqual(rows);
});

test('the manifest and the settings that come with it count, and other files are named', async () => {
  const read = await drop({
    'notes.md': 'Hello',
    'yarn.lock': '"@shop/pay@1":\n  version "1.0.0"\n\nms@2:\n  version "2.0.0"\n',
    'package.json': '{ "dependencies": { "@shop/pay": "1" }, "devDependencies": { "ms": "2" } }',
    '.npmrc': '@shop:registry=https://npm.corp.test',
  });
  expect(read).toMatchObject({
    path: 'yarn.lock',
    companions: ['package.json', '.npmrc'],
    unused: ['notes.md'],
    rows: [
      { entry: null, privateRegistry: 'npm.corp.test', isDevOnly: false },
      { entry: { name: 'ms' }, isDevOnly: true },
    ],
  });
});

test.each([
  ['package.json', '{}', 'package.json: This is not a lockfile of npm, pnpm, Yarn, Bun or Deno.'],
  ['Cargo.lock', 'version = 4\n[[package]]', 'Cargo.lock: This is not a lockfile'],
  ['yarn.lock', '', 'yarn.lock: The file is empty.'],
  [
    'package-lock.json',
    '{\n"lockfileVersion": 3,\n"packages": {',
    'package-lock.json: Broken JSON on line 3',
  ],
  ['bun.lockb', '\0\u0001', 'bun.lockb: A bun.lockb is binary'],
  ['pnpm-lock.yaml', new Uint8Array(51 * 2 ** 20), 'pnpm-lock.yaml: The file is over 50 MB'],
])('%s is refused with its cause', async (name, content, message) => {
  await expect(drop({ [name]: content })).rejects.toThrow(message);
});
