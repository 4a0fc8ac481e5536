import { describe, expect, test, vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { licenceKindOf } from '@/utils/domain/tree/licences';
import { fitsPlatform } from '@/utils/domain/tree/platform';
import { compareVersions } from '@/utils/domain/versions/versions';
import { fakeServices } from '../../support/fake-services';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));

/** The manifests by `name@version`. Each is 100 bytes and from 2020, unless it says otherwise. */
function servicesWith(manifests, { graph = undefined, advisories = {}, down = [] } = {}) {
  const byName = new Map();
  for (const [id, fields] of Object.entries(manifests)) {
    const [, name, version] = /^(.+)@(.+)$/.exec(id);
    const dated = { dist: { unpackedSize: 100 }, _npmOperationalInternal: { tmp: 'a_1600000000000_0.5' } };
    byName.set(name, {
      ...byName.get(name),
      [version]: { name, version, license: 'MIT', ...dated, ...fields },
    });
  }
  return fakeServices(({ host, pathname }, body) => {
    const [name, wanted] = pathname.slice(1).split('/').map(decodeURIComponent);
    if (down.includes(host) || down.includes(name))
      throw new FailureError({ kind: 'service-fault', service: 'registry' });
    if (host === 'api.deps.dev') return graph;
    if (pathname.endsWith('/querybatch')) {
      const idsOf = (query) =>
        (advisories[`${query.package.name}@${query.version}`] ?? []).map((id) => ({ id }));
      return { results: body.queries.map((query) => ({ vulns: idsOf(query) })) };
    }
    if (host === 'api.osv.dev')
      return { id: pathname.split('/').at(-1), modified: '2020-01-01T00:00:00Z', summary: 'A hole' };
    const versions = byName.get(name);
    const latest = Object.keys(versions ?? {})
      .sort(compareVersions)
      .at(-1);
    if (wanted) return versions?.[wanted === 'latest' ? latest : wanted];
    return versions && { name, versions, 'dist-tags': { latest } };
  });
}

async function treeOf(root, others = {}, options = {}) {
  const { ask, asked } = servicesWith({ 'root@1.0.0': root, ...others }, options);
  const { data, failure } = await ask('packageTree', { name: 'root', version: '1.0.0' });
  const ids = data.tree.licences.flatMap(({ packages }) =>
    packages.map(({ name, version }) => `${name}@${version}`),
  );
  return { ...data.tree, ids: ids.filter((id) => id !== 'root@1.0.0').sort(), failure, asked };
}

const fresh = { _npmOperationalInternal: { tmp: `a_${Date.now() - 3_600_000}_0.5` } };
const needs = (dependencies) => ({ dependencies });
const graphOf = (ids, edges) => ({
  nodes: ids.map((id) => ({ versionKey: { name: id.split('@')[0], version: id.split('@')[1] } })),
  edges: edges.map(([fromNode, toNode]) => ({ fromNode, toNode })),
});

describe('resolving as npm does', () => {
  test('counts each version once, through diamonds, aliases and cycles', async () => {
    const tree = await treeOf(needs({ a: '^1', b: '^1', old: 'npm:c@^1' }), {
      'a@1.0.0': needs({ c: '^2', root: '*' }),
      'b@1.0.0': needs({ c: 'latest', a: '1.0.0' }),
      'c@1.0.0': {},
      'c@2.0.0': needs({ b: '' }),
    });
    expect(tree.ids).toEqual(['a@1.0.0', 'b@1.0.0', 'c@1.0.0', 'c@2.0.0']);
    expect(tree).toMatchObject({
      dependencies: 4,
      bytes: 500,
      isCountPartial: false,
      isSizePartial: false,
      source: 'registry',
    });
    expect(tree.repeated).toEqual([{ name: 'c', versions: ['1.0.0', '2.0.0'] }]);
    expect(tree.largest[0]).toMatchObject({ name: 'c', bytes: 200 });
  });

  test('reuses the version at the top where a range allows it', async () => {
    const others = { 'a@1.0.0': needs({ c: '^1' }), 'c@1.0.0': {}, 'c@1.1.0': {} };
    expect((await treeOf(needs({ a: '1', c: '1.0.0' }), others)).ids).toEqual(['a@1.0.0', 'c@1.0.0']);
  });

  test('takes a release that is newer than the graph, unless an earlier package holds the version back', async () => {
    const others = { 'a@1.0.0': needs({ c: '^1' }), 'c@1.0.0': {}, 'c@1.1.0': fresh };
    const graph = graphOf(
      ['root@1.0.0', 'a@1.0.0', 'c@1.0.0'],
      [
        [0, 1],
        [0, 2],
        [1, 2],
      ],
    );
    const idsWith = async (range) => (await treeOf(needs({ a: '1', c: range }), others, { graph })).ids;
    expect(await idsWith('^1.0.0')).toEqual(['a@1.0.0', 'c@1.1.0']);
    expect(await idsWith('~1.0.0')).toEqual(['a@1.0.0', 'c@1.0.0']);
    expect(await idsWith('1.0.0')).toEqual(['a@1.0.0', 'c@1.0.0']);
  });

  test('takes a release that is newer than the graph on an older line too', async () => {
    const others = { 'c@0.30.3': {}, 'c@0.30.4': fresh, 'c@1.0.0': {} };
    const graph = graphOf(['root@1.0.0', 'c@0.30.3'], [[0, 1]]);
    expect((await treeOf(needs({ c: '^0.30.0' }), others, { graph })).ids).toEqual(['c@0.30.4']);
  });

  test('lets a nested pin hold no other package back from a newer release', async () => {
    const others = {
      'a@1.0.0': needs({ c: '2.0.0' }),
      'b@1.0.0': needs({ c: '^2' }),
      'c@1.0.0': {},
      'c@2.0.0': {},
      'c@2.0.1': fresh,
    };
    const graph = graphOf(
      ['root@1.0.0', 'a@1.0.0', 'b@1.0.0', 'c@1.0.0', 'c@2.0.0'],
      [
        [0, 1],
        [0, 2],
        [0, 3],
        [1, 4],
        [2, 4],
      ],
    );
    const root = needs({ a: '1', b: '1', c: '1' });
    const { ids } = await treeOf(root, others, { graph });
    expect(ids).toContain('c@2.0.1');
    expect(ids).toEqual((await treeOf(root, others)).ids);
  });

  test('passes over a deprecated version, unless the range allows no other', async () => {
    const gone = { deprecated: 'No.' };
    const others = { 'a@1.0.0': {}, 'a@1.1.0': gone, 'b@1.0.0': gone, 'b@1.1.0': gone };
    expect((await treeOf(needs({ a: '^1', b: '^1' }), others)).ids).toEqual(['a@1.0.0', 'b@1.1.0']);
  });

  test('installs one copy of a peer, and no optional peer', async () => {
    const tree = await treeOf(needs({ a: '1', b: '1' }), {
      'a@1.0.0': {
        peerDependencies: { host: '*', extra: '*' },
        peerDependenciesMeta: { extra: { optional: true } },
      },
      'b@1.0.0': { peerDependencies: { host: '^1' } },
      'host@1.0.0': {},
      'host@2.0.0': {},
      'extra@1.0.0': {},
    });
    expect(tree.ids).toEqual(['a@1.0.0', 'b@1.0.0', 'host@1.0.0']);
  });

  test('drops an optional package that is missing, is for another platform, or needs one that is', async () => {
    const optionalDependencies = { gnu: '1', musl: '1', mac: '1', wrapper: '1', absent: '1' };
    const tree = await treeOf(
      { dependencies: optionalDependencies, optionalDependencies },
      {
        'gnu@1.0.0': { os: 'linux', cpu: ['x64'], libc: ['glibc'] },
        'musl@1.0.0': { os: ['linux'], libc: ['musl'] },
        'mac@1.0.0': { os: ['darwin'] },
        'wrapper@1.0.0': needs({ mac: '1', helper: '1' }),
        'helper@1.0.0': {},
      },
    );
    expect(tree).toMatchObject({ ids: ['gnu@1.0.0'], bytes: 200, isCountPartial: false });
  });

  test.each([
    [{ os: ['!win32'] }, true],
    [{ os: ['!linux'] }, false],
    [{ os: ['darwin', '!win32'] }, false],
    [{ cpu: ['any'] }, true],
    [{ os: ['linux'], cpu: ['arm64'] }, false],
  ])('%j fits the platform: %s', (platforms, fits) => expect(fitsPlatform(platforms)).toBe(fits));
});

describe('with deps.dev', () => {
  const others = { 'a@1.0.0': {}, 'a@1.1.0': {}, 'mac@1.0.0': { os: ['darwin'] }, 'host@1.0.0': {} };
  const root = { ...needs({ a: '^1' }), optionalDependencies: { mac: '1' }, peerDependencies: { host: '1' } };

  test('takes its versions, adds the peers that it lacks, and drops other platforms', async () => {
    const graph = graphOf(
      ['root@1.0.0', 'a@1.0.0', 'mac@1.0.0'],
      [
        [undefined, 1],
        [0, 2],
      ],
    );
    expect(await treeOf(root, others, { graph })).toMatchObject({
      ids: ['a@1.0.0', 'host@1.0.0'],
      source: 'depsDev',
    });
  });

  test.each([
    ['names an unpublished version', { graph: graphOf(['root@1.0.0', 'a@1.0.5'], [[0, 1]]) }],
    ['is unreadable', { graph: { nodes: 1 } }],
    ['fails', { down: ['api.deps.dev'] }],
  ])('asks the registry when its graph %s', async (_, options) => {
    expect(await treeOf(root, others, options)).toMatchObject({
      ids: ['a@1.1.0', 'host@1.0.0'],
      isSizePartial: false,
      failure: undefined,
    });
  });
});

describe('a partial sum', () => {
  test('names each dependency that it lacks, and tells OSV of none of them', async () => {
    const tree = await treeOf(
      needs({ a: '1', secret: '1', git: 'github:x/y', broken: '1' }),
      { 'a@1.0.0': {} },
      { down: ['broken'] },
    );
    expect(tree).toMatchObject({
      bytes: 200,
      isCountPartial: true,
      isSizePartial: true,
      failure: { kind: 'service-fault' },
    });
    expect(tree.unresolved.map(({ name, why }) => `${name} ${why}`).sort()).toEqual([
      'broken failed',
      'git not-on-npm',
      'secret no-match',
    ]);
    expect(tree.ids).toEqual(['a@1.0.0']);
  });

  test('has the bytes of a bundle, but not its count', async () => {
    const tree = await treeOf({ ...needs({ a: '1' }), bundleDependencies: true }, { 'a@1.0.0': {} });
    expect(tree).toMatchObject({ dependencies: 0, bytes: 100, isCountPartial: true, isSizePartial: false });
  });

  test('never takes an unknown size for 0', async () => {
    expect(await treeOf(needs({ a: '1' }), { 'a@1.0.0': { dist: {} } })).toMatchObject({
      bytes: 100,
      unsized: 1,
      isSizePartial: true,
      isCountPartial: false,
    });
    expect((await treeOf({ dist: {} })).bytes).toBeNull();
  });

  test.each([
    [2999, false],
    [3500, true],
  ])('with %i dependencies is cut: %s', async (count, isCut) => {
    const names = Array.from({ length: count }, (_, at) => `p${at}`);
    const { ask } = servicesWith({
      'root@1.0.0': needs(Object.fromEntries(names.map((name) => [name, '1']))),
      ...Object.fromEntries(names.map((name) => [`${name}@1.0.0`, {}])),
    });
    const { data } = await ask('installSize', { name: 'root', version: '1.0.0' });
    expect(data.tree).toMatchObject({ dependencies: 2999, bytes: 300_000, isSizePartial: isCut });
  });

  test('stops asking a registry that is down', async () => {
    const names = Array.from({ length: 900 }, (_, at) => `p${at}`);
    const tree = await treeOf(
      needs(Object.fromEntries(names.map((name) => [name, '1']))),
      {},
      { down: names },
    );
    expect(tree.unresolved).toHaveLength(900);
    expect(tree.asked.length).toBeLessThan(20);
  });
});

describe('flags', () => {
  const root = { ...needs({ a: '1', b: '1' }), deprecated: 'Its own.' };
  const others = {
    'a@1.0.0': { ...needs({ c: '1' }), scripts: { postinstall: 'x' } },
    'b@1.0.0': needs({ a: '1' }),
    'c@1.0.0': needs({ d: '1' }),
    'd@1.0.0': {},
  };

  test('come gravest first, each with its shortest path, and an advisory counts once', async () => {
    const advisories = { 'd@1.0.0': ['MAL-1', 'GHSA-1'], 'c@1.0.0': ['GHSA-1'], 'root@1.0.0': ['GHSA-2'] };
    const tree = await treeOf(root, others, { advisories });
    expect(
      tree.flagged.map(({ name, flags, path }) => [
        name,
        flags.map(({ kind }) => kind),
        path.map((step) => step.name),
      ]),
    ).toEqual([
      ['d', ['malicious', 'vulnerable'], ['a', 'c']],
      ['c', ['vulnerable'], ['a']],
      ['a', ['install-script'], []],
    ]);
    expect(tree.advisories).toEqual({ count: 2, hasMalware: true });
  });

  test('have no count of advisories without OSV', async () => {
    expect(await treeOf(root, others, { down: ['api.osv.dev'] })).toMatchObject({
      advisories: null,
      bytes: 500,
    });
  });
});

describe('licences', () => {
  test.each([
    [
      'copyleft',
      [
        'GPL-3.0-only',
        'LGPL-2.1+',
        'AGPLv3',
        'MPL-2.0',
        'MIT AND GPL-2.0',
        '(GPL-2.0 OR EPL-2.0)',
        'GNU General Public License v3',
        'CC-BY-SA-4.0',
        'GPL-2.0 WITH Classpath-exception-2.0',
      ],
    ],
    [
      'other',
      [
        'MIT',
        '(MIT OR GPL-3.0-or-later)',
        'MIT/GPL',
        'Apache-2.0',
        'Unlicense',
        'CC-BY-4.0',
        'Simplified BSD',
        'BlueOak-1.0.0',
      ],
    ],
    ['custom', ['UNLICENSED', 'SEE LICENSE IN LICENSE.md', 'https://example.com/terms']],
    ['unstated', [null]],
  ])('%s: %j', (kind, licences) => expect(licences.map(licenceKindOf)).toEqual(licences.map(() => kind)));

  test('are joined by meaning, with copyleft and unstated ones first', async () => {
    const tree = await treeOf(needs({ a: '1', b: '1', c: '1' }), {
      'a@1.0.0': { license: 'The MIT License' },
      'b@1.0.0': { license: undefined },
      'c@1.0.0': { license: 'GPL-3.0' },
    });
    expect(tree.licences.map(({ licence, packages }) => [licence, packages.length])).toEqual([
      ['GPL-3.0', 1],
      [null, 1],
      ['MIT', 2],
    ]);
  });
});
