import { describe, expect, test, vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { readDependencies } from '@/utils/page/github/manifest';
import { REGISTRY } from '@/utils/sources/registry';
import { askHandlers } from '../../support/ask-handlers';
import { fakeRepository, rootOf } from '../../support/fake-repository';
import { fixtureFiles } from '../pull/support';
import { REGISTRY_CASES } from '../registry/cases';

vi.mock('@/utils/protocol/ask');
vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));

function open(files, folder = 'apps/web') {
  askHandlers(() => undefined);
  const { github, source } = fakeRepository(files);
  const context = rootOf(files, false);
  const read = () => readDependencies({ ...context, place: { ...context.place, folder } }, source);
  return { github, source, read };
}

const web = (dependencies) => ({ 'apps/web/package.json': { dependencies } });

async function lookedUp(files, folder?: string) {
  const { entries } = await open(files, folder).read();
  return entries.flatMap(({ target }) => target?.name ?? []);
}

describe('private names', () => {
  const asking = web({ '@shop/pay': '^1.0.0', plain: '^1.0.0' });

  test.each(REGISTRY_CASES)('%j sends a scope to %s, and other names to %s', async (files, ...hosts) => {
    const real = JSON.parse(JSON.stringify(files).replaceAll('https://registry.invalid', REGISTRY));
    const { entries, problems } = await open({ ...real, ...asking }).read();
    expect(entries.map(({ privateRegistry }) => privateRegistry)).toEqual(hosts);
    expect(entries.map(({ target }) => target === null)).toEqual(hosts.map(Boolean));
    expect(problems).toHaveLength(hosts[0] === 'an unknown registry' ? 1 : 0);
  });

  test('an alias and a catalogue entry go by their real names', async () => {
    const files = {
      '.npmrc': '@shop:registry=https://npm.corp.test',
      'pnpm-workspace.yaml': 'catalog:\n  listed: npm:@shop/listed@1',
      ...web({ pay: 'npm:@shop/pay@1', listed: 'catalog:', '@shop/ms': 'npm:ms@2' }),
    };
    expect(await lookedUp(files)).toEqual(['ms']);
  });

  test('nothing is listed while a settings file cannot be fetched', async () => {
    const { github, read } = open(asking);
    github.broken = ['.npmrc'];
    await expect(read()).rejects.toBeInstanceOf(FailureError);
  });

  test('nothing is looked up if one is too large', async () => {
    const { source, read } = open(asking);
    const served = source.read;
    source.read = (path) =>
      path === '.npmrc'
        ? Promise.reject(new FailureError({ kind: 'too-large', service: 'github' }))
        : served(path);
    const { entries, problems } = await read();
    expect([entries.map(({ target }) => target), problems[0].path]).toEqual([[null, null], '.npmrc']);
  });
});

describe('linked workspaces', () => {
  const asking = web({ '@shop/core': '^1.1.0', ms: '^2.0.0' });
  const core = { 'libs/heart/package.json': { name: '@shop/core', version: '1.2.0', private: true } };
  const patterns = ['apps/*', 'libs/*'];
  const npmRoot = { 'package.json': { workspaces: patterns } };
  const pnpmRoot = { 'pnpm-workspace.yaml': `packages: [${patterns}]` };

  test.each([
    npmRoot,
    pnpmRoot,
    { 'lerna.json': { packages: patterns } },
    { 'deno.json': { workspace: ['./apps/web', './libs/heart'] } },
  ])('%j links a workspace whose version fits', async (root) => {
    const { entries } = await open({ ...root, ...core, ...asking }).read();
    expect(entries).toMatchObject([{ target: null, specType: 'workspace' }, { target: { name: 'ms' } }]);
  });

  test('the root’s own package.json links them too', async () => {
    const files = { ...core, 'package.json': { workspaces: patterns, dependencies: { '@shop/core': '*' } } };
    expect(await lookedUp(files, '')).toEqual([]);
  });

  test('a version that does not fit, and a folder that is no workspace, mean npm', async () => {
    const example = { 'libs/example/package.json': { name: 'ms', version: '0.0.0' } };
    expect(await lookedUp({ ...npmRoot, ...core, ...example, ...asking })).toEqual(['ms']);
    const outside = { 'package.json': { workspaces: ['libs/*'] } };
    expect(await lookedUp({ ...outside, ...core, ...asking })).toEqual(['@shop/core', 'ms']);
  });

  test.each([
    ['link:../../libs/heart', []],
    ['1.1.0', ['@shop/core']],
  ])('a lockfile that says %s decides, and no workspace is read', async (version, names) => {
    const lockfile = [
      "lockfileVersion: '9.0'\nimporters:\n  libs/heart: {}\n  apps/web:\n    dependencies:",
      `      '@shop/core': { specifier: ^1.1.0, version: '${version}' }`,
      "packages:\n  '@shop/core@1.1.0':\n    resolution: {integrity: sha512-a}",
      "snapshots:\n  '@shop/core@1.1.0': {}",
    ].join('\n');
    const { github, read } = open({
      ...pnpmRoot,
      ...core,
      ...web({ '@shop/core': '^1.1.0' }),
      'pnpm-lock.yaml': lockfile,
    });
    expect((await read()).entries.flatMap(({ target }) => target?.name ?? [])).toEqual(names);
    expect(github.served.filter(({ path }) => path.startsWith('libs'))).toEqual([]);
  });

  test('a large monorepo is searched by the names of its folders, with few requests', async () => {
    const many = Array.from({ length: 200 }, (_, at) => [`libs/a${at}/package.json`, { name: `a${at}` }]);
    const { github, read } = open({
      ...npmRoot,
      ...Object.fromEntries(many),
      'libs/shop-core/package.json': core['libs/heart/package.json'],
      ...asking,
    });
    expect((await read()).entries[0].target).toBeNull();
    expect(
      github.served.filter(({ path }) => path.startsWith('libs/') && path.endsWith('.json')),
    ).toHaveLength(30);
  });

  test('Rush links its projects', async () => {
    expect(await lookedUp(fixtureFiles('rush/npm/after'))).toEqual(['debug', 'is-number']);
  });
});
