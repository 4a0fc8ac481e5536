import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LockfileGraph } from '@/utils/domain/lockfile/graph';
import { readLockfile } from '@/utils/domain/lockfile/read-lockfile';
import { lockfileIn, rowsBetween, sideIn } from './fixtures';

const foldersOf = (set: string) => readdirSync(join(import.meta.dirname, '../../fixtures/lockfiles', set));

/** By `name@version`: its path, what pulls it in, and whether it is for development only. */
function explain(lockfile, declarations?) {
  const graph = new LockfileGraph(lockfile, declarations);
  const versions = Map.groupBy(
    lockfile.packages.filter(({ source }) => source !== 'folder'),
    ({ name, version }) => `${name}@${version}`,
  );
  return Object.fromEntries(
    [...versions].map(([id, copies]) => [
      id,
      {
        path: graph
          .pathTo(copies)
          .map(({ name }) => name)
          .join(' > '),
        via: graph.viaOf(copies).join(' '),
        dev: graph.isDevOnly(copies),
      },
    ]),
  );
}

function npmLockfile(root, entries) {
  const packages = Object.entries(entries).map(([path, entry]) => [
    `node_modules/${path.replaceAll('>', '/node_modules/')}`,
    { version: '1.0.0', ...entry },
  ]);
  const json = { lockfileVersion: 3, packages: { '': root, ...Object.fromEntries(packages) } };
  return readLockfile('package-lock.json', JSON.stringify(json));
}
const all = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '*']));

describe('one project, locked by each package manager', () => {
  const explainFolder = (folder: string) => {
    const side = sideIn(folder);
    return explain(side.lockfile, side);
  };

  test.each(foldersOf('update'))('%s gives the same answers', (manager) => {
    const answers = explainFolder(`update/${manager}/after`);
    expect(answers['ms@2.0.0']).toEqual({ path: 'debug > ms', via: 'debug', dev: false });
    expect(answers['@sindresorhus/is@4.6.0']).toEqual({ path: '@sindresorhus/is', via: '', dev: true });
    expect(answers).toEqual(explainFolder('update/npm-11/after'));
  });

  test.each(foldersOf('deno'))('%s tells a dependency from a peer', (manager) => {
    const { name, text } = lockfileIn(`deno/${manager}/after`);
    const answers = explain(readLockfile(name, text));
    expect(answers['ms@2.0.0']).toMatchObject({ path: 'debug > ms', via: 'debug' });
    expect(answers['preact@10.19.3']).toMatchObject({ path: 'preact', via: '' });
  });

  test.each(['yarn-1', 'yarn-4'])(
    '%s cannot tell what is for development without the manifest',
    (manager) => {
      const { name, text } = lockfileIn(`update/${manager}/after`);
      const answers = explain(readLockfile(name, text));
      expect(answers['ms@2.0.0']).toEqual({ path: 'debug > ms', via: 'debug', dev: undefined });
    },
  );
});

test('follows the nearest copy, names every direct dependency above, and ends a cycle', () => {
  const answers = explain(
    npmLockfile(
      { dependencies: all('b', 'a'), devDependencies: all('tool') },
      {
        a: { dependencies: all('shared') },
        b: { dependencies: all('a', 'leaf') },
        'b>leaf': { version: '2.0.0' },
        shared: { dependencies: all('leaf') },
        leaf: { dependencies: all('shared') },
        tool: { dependencies: all('shared'), optionalDependencies: all('native', 'absent') },
        native: {},
        orphan: {},
      },
    ),
  );
  expect(answers['leaf@1.0.0']).toEqual({ path: 'a > shared > leaf', via: 'a b tool', dev: false });
  expect(answers['leaf@2.0.0']).toEqual({ path: 'b > leaf', via: 'b', dev: false });
  expect(answers['native@1.0.0']).toEqual({ path: 'tool > native', via: 'tool', dev: true });
  expect(answers['orphan@1.0.0']).toEqual({ path: '', via: '', dev: undefined });
});

test('counts a peer as pulled in only where nothing else brings it', () => {
  const answers = explain(
    npmLockfile(
      {
        dependencies: all('plugin'),
        devDependencies: all('host', 'types', 'own'),
        peerDependencies: all('own'),
      },
      {
        plugin: {
          peerDependencies: all('host', 'types', 'unlisted'),
          peerDependenciesMeta: { types: { optional: true } },
        },
        host: { dependencies: all('engine') },
        engine: {},
        types: {},
        unlisted: {},
        own: {},
      },
    ),
  );
  expect(answers['unlisted@1.0.0']).toEqual({ path: 'plugin > unlisted', via: 'plugin', dev: false });
  expect(answers['engine@1.0.0']).toEqual({ path: 'host > engine', via: 'host', dev: false });
  expect([answers['types@1.0.0'].dev, answers['own@1.0.0'].dev]).toEqual([true, true]);
});

test('finds a nested, scoped copy in a Bun lockfile', () => {
  const entry = (id: string, ...needs: string[]) => [id, '', { dependencies: all(...needs) }, 'sha512-AA=='];
  const text = JSON.stringify({
    lockfileVersion: 1,
    workspaces: { '': { dependencies: all('@s/a', 'c') } },
    packages: {
      '@s/a': entry('@s/a@1.0.0', '@s/b'),
      '@s/a/@s/b': entry('@s/b@1.0.0', 'c'),
      '@s/a/c': entry('c@2.0.0'),
      c: entry('c@1.0.0'),
    },
  });
  const answers = explain(readLockfile('bun.lock', text));
  expect([answers['c@2.0.0'].path, answers['c@1.0.0'].via]).toEqual(['@s/a > @s/b > c', '']);
});

test('follows a JSR package to what it takes from npm', () => {
  const text = JSON.stringify({
    version: '5',
    specifiers: { 'jsr:@s/a@1': '1.0.0', 'npm:ms@2': '2.1.3' },
    jsr: { '@s/a@1.0.0': { integrity: 'aa', dependencies: ['npm:ms'] } },
    npm: { 'ms@2.1.3': { integrity: 'sha512-AA==' } },
    workspace: { dependencies: ['jsr:@s/a@1'] },
  });
  expect(explain(readLockfile('deno.lock', text))['ms@2.1.3']).toMatchObject({
    path: '@s/a > ms',
    via: '@s/a',
  });
});

test('a transitive row says what pulls it in, and a removed one what did', () => {
  const root = { dependencies: all('a', 'b') };
  const before = npmLockfile(root, { a: { dependencies: all('old') }, b: {}, old: {} });
  const after = npmLockfile(root, { a: {}, b: { version: '1.1.0', dependencies: all('fresh') }, fresh: {} });
  const rows = rowsBetween({ lockfile: before }, { lockfile: after });
  expect(rows.map(({ name, via }) => [name, via])).toEqual([
    ['b', undefined],
    ['fresh', ['b']],
    ['old', ['a']],
  ]);
});
