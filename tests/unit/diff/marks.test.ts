import { describe, expect, test } from 'vitest';
import { compareFiles } from '@/utils/domain/diff/compare-files';
import { filesMatching, pathsToUnfold } from '@/utils/domain/diff/file-choice';
import { type Files, indexOf } from './support';

const LONG = `var a='${'x'.repeat(5000)}';\n`;
const FAR = ' '.repeat(880);
const ELF = new Uint8Array([0x7f, 0x45, 0x4c, 0x46, 0, 1]);

async function listOf(before: Files, after: Files, command?: string, room?: number) {
  const hooks = command ? [{ hook: 'postinstall', command }] : [];
  return compareFiles(await indexOf(before, room), await indexOf(after, room), hooks);
}

/** The same whether the contents are kept, or only read in passing. */
async function marksOf(before: Files, after: Files, command?: string) {
  const list = await listOf(before, after, command);
  expect(await listOf(before, after, command, 0)).toEqual(list);
  return list.changes.flatMap(({ path, marks }) => marks.map(({ kind }) => `${path} ${kind}`));
}

describe('runs-on-install', () => {
  const files = {
    'setup.js': '',
    'tools/index.js': '',
    'tools/a b.sh': '',
    'rebuild.js': '',
    'index.js': '',
  };
  test.each([
    ['node setup.js', 'setup.js'],
    ['node --no-warnings setup || exit 0', 'setup.js'],
    ['node ./tools', 'tools/index.js'],
    ['node .', 'index.js'],
    ['cd tools && sh "a b.sh"', 'tools/a b.sh'],
    ['node tools\\index.js', 'tools/index.js'],
    ['sh "tools/a b.sh"', 'tools/a b.sh'],
    [`node -e "try{require('./setup')}catch(e){}"`, 'setup.js'],
  ])('%s names %s', async (command, path) => {
    expect(await marksOf({}, files, command)).toEqual([`${path} runs-on-install`]);
  });

  test('a bare word, and a named file that stays the same, raise nothing', async () => {
    expect(await marksOf({}, files, 'node-gyp rebuild')).toEqual([]);
    expect(await marksOf(files, files, 'node setup.js')).toEqual([]);
  });

  test('a hook that only the tarball has is followed through the scripts that it calls', async () => {
    const scripts = {
      preinstall: 'npm run -s first',
      first: 'npm run first && node setup.js',
      test: 'node index.js',
    };
    const after = { ...files, 'package.json': JSON.stringify({ scripts }) };
    expect(await marksOf({ 'setup.js': 'old' }, after)).toEqual(['setup.js runs-on-install']);
  });

  test('a binding.gyp needs no hook, but must be at the root', async () => {
    const after = { 'binding.gyp': '{}', 'test/binding.gyp': '{}', 'package.json': '[broken' };
    expect(await marksOf({}, after)).toEqual(['binding.gyp runs-on-install']);
  });
});

test.each<[string, Files, Files, string[]]>([
  ['an executable under any name', {}, { 'logo.png': ELF }, ['logo.png binary']],
  ['a Windows program', {}, { run: 'MZ\0' }, ['run binary']],
  ['a library by its name', {}, { 'lib.so.1': '' }, ['lib.so.1 binary']],
  ['a text that became an executable', { tool: 'text' }, { tool: ELF }, ['tool binary']],
  ['a rebuilt or moved library', { 'a.node': ELF, 'b.wasm': 'b' }, { 'a.node': 'MZ\0', 'c/b.wasm': 'b' }, []],
  ['a picture, and a text that starts as a program does', {}, { 'a.png': '\x89PNG\0', 'a.txt': 'MZ' }, []],

  ['a long line in a script that had none', { 'a.js': 'a' }, { 'a.js': LONG }, ['a.js long-line']],
  ['the same under a minified name', { 'a.min.js': 'a' }, { 'a.min.js': LONG }, ['a.min.js long-line']],
  ['a new script with one', {}, { 'bundle.js': LONG }, ['bundle.js long-line']],
  ['a command with one', {}, { cli: `#!/usr/bin/env node\n${LONG}` }, ['cli long-line']],
  ['one behind a zero byte', {}, { 'a.js': `//\0\n${LONG}` }, ['a.js long-line']],
  ['a script that had one', { 'a.js': LONG }, { 'a.js': LONG.repeat(2) }, []],
  ['a nearly long line that grew', { 'a.js': 'x'.repeat(1100) }, { 'a.js': 'x'.repeat(2700) }, []],
  [
    'minified names, maps, data and types',
    {},
    { 'a.min.js': LONG, 'a.js.map': LONG, 'a.json': LONG, 'a.d.ts': LONG },
    [],
  ],
  ['a chunk under a new hash', { 'part-B2x9Qk1f.js': LONG }, { 'part-Cc_07aZp.js': `${LONG};` }, []],
  [
    'an inline source map',
    {},
    { 'a.js': `//# sourceMappingURL=data:application/json;base64,${'e30'.repeat(999)}` },
    [],
  ],

  ['code after many spaces', { 'a.js': 'a;' }, { 'a.js': `a;${FAR}b;` }, ['a.js hidden-text']],
  ['code after many tabs', {}, { 'a.js': `a;\n${'\t'.repeat(60)}b;` }, ['a.js hidden-text']],
  ['other code in the same place', { 'a.js': `a;${FAR}b;` }, { 'a.js': `a;${FAR}c;` }, ['a.js hidden-text']],
  ['spaces in a minified file', { 'a.js': LONG }, { 'a.js': `${LONG}${FAR}b;` }, ['a.js hidden-text']],
  ['a bidirectional control', {}, { 'a.ts': '/* é\u202e */' }, ['a.ts hidden-text']],
  ['an invisible letter', {}, { 'a.js': 'const { a,\u3164} = b;' }, ['a.js hidden-text']],
  ['a zero-width space in a name', {}, { 'a.js': 'is\u200bAdmin' }, ['a.js hidden-text']],
  ['a run of variation selectors', {}, { 'a.js': `'é${'\u{e0100}'.repeat(30)}'` }, ['a.js hidden-text']],
  ['hidden text that was there', { 'a.js': `a;${FAR}b;\r\n` }, { 'a.js': `c;\na;${FAR}b;\n` }, []],
  ['trailing spaces, and a wide table in a README', {}, { 'a.js': `a;${FAR}\r\n`, 'a.md': `|${FAR}|` }, []],
  [
    'deep nesting',
    {},
    { 'a.js': Array.from({ length: 150 }, (_, at) => `${'  '.repeat(at)}{`).join('\n') },
    [],
  ],
  [
    'a byte-order mark, emoji and Persian',
    {},
    { 'a.js': '\ufeff"👩\u200d💻 ⚠\ufe0f 1\ufe0f\u20e3 می\u200cشود"' },
    [],
  ],
])('%s', async (_, before, after, marks) => {
  expect(await marksOf(before, after)).toEqual(marks);
});

test('a file too large to show is still compared and marked to its end', async () => {
  const start = `${'x'.repeat(99)}\n`.repeat(170_000);
  const { changes } = await listOf(
    { 'a.js': start, 'b.js': start },
    { 'a.js': `${start}a;${FAR}b;`, 'b.js': start },
  );
  expect(changes).toMatchObject([{ path: 'a.js', marks: [{ kind: 'hidden-text', line: 170_001 }] }]);
});

test('the list has marked files first and generated ones last, and only the others unfold', async () => {
  const before = { same: 'a', gone: 'abc', 'b.js': 'one', 'packed.js': LONG };
  const after = {
    same: 'a',
    'b.js': 'two',
    'packed.js': `${LONG};`,
    'a.js.map': '{}',
    'z.js': LONG,
    ['__proto__']: '',
  };
  const { changes, unchanged } = await listOf(before, after);
  expect(changes.map((file) => [file.path, file.change, file.before, file.after, file.generated])).toEqual([
    ['z.js', 'added', null, LONG.length, null],
    ['__proto__', 'added', null, 0, null],
    ['b.js', 'changed', 3, 3, null],
    ['gone', 'removed', 3, null, null],
    ['a.js.map', 'added', null, 2, 'source map'],
    ['packed.js', 'changed', LONG.length, LONG.length + 1, 'minified'],
  ]);
  expect(unchanged).toBe(1);
  expect(pathsToUnfold(changes)).toEqual(['z.js', '__proto__', 'b.js']);
  expect(filesMatching(changes, 'added', ' MAP  a.').map(({ path }) => path)).toEqual(['a.js.map']);
});

test('a kept file is compared with one that was only hashed', async () => {
  const [before, after] = [await indexOf({ a: 'same', b: 'one' }), await indexOf({ a: 'same', b: 'two' }, 0)];
  expect((await compareFiles(before, after, [])).changes.map(({ path }) => path)).toEqual(['b']);
});

test('in a long list only marked files unfold', async () => {
  const many = Object.fromEntries(Array.from({ length: 11 }, (_, at) => [`${at}.js`, '']));
  expect(pathsToUnfold((await listOf({}, { ...many, 'z.js': LONG })).changes)).toEqual(['z.js']);
});
