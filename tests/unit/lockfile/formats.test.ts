// Shapes that the generated fixtures lack, written out in the least text that shows each.
import { expect, test } from 'vitest';
import { originOf } from '@/utils/domain/lockfile/origin';
import { readLockfile } from '@/utils/domain/lockfile/read-lockfile';
import { readManifest } from '@/utils/domain/manifest/package-json';

test.each([
  ['https://x.invalid/api/npm/all/@s/a/-/@s/a-1.0.0.tgz', 'registry'],
  ['https://x.invalid/@s%2fa/-/a-1.0.0.tgz', 'registry'],
  ['https://x.invalid/download/@s/a/1.0.0/0123abc', 'registry'],
  ['https://x.invalid/@s/a@0123abc', 'url'],
  ['https://github.com/@s/a/releases/download/1.0.0/a.tgz', 'url'],
  ['exec:./make.js', 'other'],
])('%s is a %s source', (location, source) => {
  expect(originOf('@s/a', '1.0.0', location)).toMatchObject({ name: '@s/a', source });
});

test('JSR packages, and names or versions that npm cannot have, are not registry packages', () => {
  const origins = [originOf('@jsr/std__path', '1.0.0'), originOf('../x', '1.0.0'), originOf('a', '../x')];
  expect(origins.map(({ source }) => source)).toEqual(['jsr', 'other', 'other']);
});

test('pnpm 5 without workspaces: underscores, hashed peers, another registry and a link', () => {
  const text = `lockfileVersion: 5.3
dependencies:
  string_decoder: 1.3.0_abc123
  b: x.invalid/@s/b/2.0.0
  c: link:../c
packages:
  /string_decoder/1.3.0_abc123:
    resolution: {integrity: sha512-a}
  x.invalid/@s/b/2.0.0:
    resolution: {integrity: sha512-b, tarball: '@s/b/-/b-2.0.0.tgz'}
`;
  expect(readLockfile('pnpm-lock.yaml', text).packages).toMatchObject([
    { name: 'string_decoder', version: '1.3.0', direct: true },
    { name: '@s/b', version: '2.0.0', source: 'registry', aliases: ['b'], direct: true },
    { name: 'c', source: 'folder', resolved: '../c' },
  ]);
});

test('pnpm 9: nested peers, a runtime, a transitive alias and a link into a workspace', () => {
  const text = `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      a: {specifier: '1', version: 1.0.0(b@2.0.0(c@3.0.0))(d@4.0.0)}
      node: {specifier: runtime:24, version: runtime:24.0.0}
      ui: {specifier: workspace:*, version: link:ui/dist}
  ui: {}
packages:
  a@1.0.0:
    resolution: {integrity: sha512-a}
  b@2.0.0:
    resolution: {integrity: sha512-b}
  node@runtime:24.0.0:
    resolution: {type: variations}
    version: 24.0.0
snapshots:
  a@1.0.0(b@2.0.0(c@3.0.0))(d@4.0.0):
    dependencies:
      b-cjs: b@2.0.0
  b@2.0.0: {}
  node@runtime:24.0.0: {}
`;
  expect(readLockfile('pnpm-lock.yaml', text).packages).toMatchObject([
    { name: 'a', direct: true },
    { name: 'b', direct: false, aliases: ['b-cjs'] },
    { name: 'node', source: 'other', direct: true },
  ]);
});

test('Yarn classic: shared entries, an old hash, quoted fields and resolutions', () => {
  const text = `"a-cjs@npm:a@^1.0.0", a@^1.0.0, "a@>= 1 < 2":
  "version" "1.0.0"
  "resolved" "https://registry.invalid/a/-/a-1.0.0.tgz#da39a3ee5e6b4b0d3255bfef95601890afd80709"
  dependencies:
    version "^2.0.0"

version@2.1.0, version@^2.0.0:
  version "2.1.0"
`;
  const root = {
    workspaces: ['w/*'],
    dependencies: { a: '>= 1 < 2' },
    resolutions: { '**/version': '2.1.0' },
  };
  const manifests = new Map([['', readManifest(JSON.stringify(root))]]);
  expect(readLockfile('yarn.lock', text, { manifests }).packages).toMatchObject([
    {
      name: 'a',
      version: '1.0.0',
      aliases: ['a-cjs'],
      integrity: 'sha1-2jmj7l5rSw0yVb/vlWAYkK/YBwk=',
      uses: [{ key: 'a' }],
    },
    { name: 'version', direct: false },
  ]);
});

test('Yarn Berry: a built-in patch is its package, and a resolution stands in for the range', () => {
  const entry = (id: string, resolution: string, more = '') =>
    `"${id}":\n  resolution: "${resolution}"\n${more}  linkType: hard\n`;
  const text = [
    '__metadata:\n  version: 8\n',
    entry('p@workspace:.', 'p@workspace:.', '  dependencies:\n    a: "npm:^1.0.0"\n'),
    entry('a@npm:1.2.0', 'a@npm:1.2.0'),
    entry(
      'a@patch:a@npm%3A1.2.0#optional!builtin<compat/a>',
      'a@patch:a@npm%3A1.2.0#optional!builtin<compat/a>::version=1.2.0',
    ),
  ].join('\n');
  expect(readLockfile('yarn.lock', text).packages).toMatchObject([
    { name: 'a', version: '1.2.0', direct: true },
  ]);
});

test("Bun: a workspace's own version, and a GitHub dependency", () => {
  const text = `{"lockfileVersion": 1,
    "workspaces": {"": {"dependencies": {"a": "1"}}, "w": {"name": "@s/w", "dependencies": {"a": "2"}}},
    "packages": {
      "a": ["a@1.0.0", "", {}, "sha512-a"],
      "@s/w/a": ["a@2.0.0", "", {}, "sha512-b"],
      "g": ["g@github:x/g#abcdef0", {}, "x-g-abcdef0"],
    }}`;
  expect(readLockfile('bun.lock', text).packages).toMatchObject([
    { version: '1.0.0', uses: [{ workspace: '' }] },
    { version: '2.0.0', uses: [{ workspace: 'w' }], aliases: [] },
    { source: 'git', resolved: 'https://github.com/x/g#abcdef0', direct: false },
  ]);
});
