import { cleanup, fireEvent, render, waitFor } from '@testing-library/preact';
import { afterEach, expect, test, vi } from 'vitest';
import { DependencyPanel } from '@/components/manifest/DependencyPanel';
import { readDependencies } from '@/utils/page/github/manifest';
import { askHandlers } from '../../support/ask-handlers';
import { fakeNpm } from '../../support/fake-npm';
import { fakeRepository, rootOf } from '../../support/fake-repository';
import { MANAGERS } from '../../unit/lockfile/fixtures';
import { fixtureFiles } from '../../unit/pull/support';
import { project } from '../lockfile/support';

vi.mock('@/utils/protocol/ask');
vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));
afterEach(cleanup);

function read(files, folder = '', npm = fakeNpm()) {
  askHandlers(npm);
  const root = rootOf(files, false);
  return readDependencies({ ...root, place: { ...root.place, folder } }, fakeRepository(files).source);
}

const lockedIn = ({ entries }) => entries.map(({ key, locked }) => `${key} ${locked?.version ?? '-'}`);

async function opened(files, npm) {
  const { entries, lockfile } = await read(files, '', npm);
  const { container } = render(<DependencyPanel entries={entries} lockfile={lockfile} urlOf={String} />);
  fireEvent.click(container.querySelector('[data-expand]'));
  await waitFor(
    () => {
      expect(container.querySelector('.manifest-verdict').textContent).not.toContain('checking');
      expect(container.querySelector('.manifest-instead .skeleton')).toBeNull();
    },
    { timeout: 20_000 },
  );
  return container;
}

test.each(MANAGERS.filter((manager) => manager !== 'npm-6'))(
  '%s: a workspace goes by its root’s lockfile',
  async (manager) => {
    const files = {
      ...fixtureFiles(`lockfiles/update/${manager}/before`),
      ...(manager.startsWith('pnpm') && { 'pnpm-workspace.yaml': 'packages: [packages/*]' }),
    };
    expect(lockedIn(await read(files, 'packages/ui'))).toEqual([
      'mri 1.2.0',
      'preact 10.19.2',
      'preact-render-to-string 6.2.0',
    ]);
    expect(lockedIn(await read(files))).toEqual(
      expect.arrayContaining(['@shop/ui -', 'ms 2.1.2', 'old-kleur 2.0.2']),
    );
  },
);

test.each(['npm', 'pnpm', 'pnpm-tarballs', 'subspaces', 'yarn'])(
  'Rush with %s has its lockfile elsewhere',
  async (folder) => {
    const { lockfile, entries } = await read(fixtureFiles(`rush/${folder}/after`), 'apps/web');
    expect(lockfile).toMatchObject({ keeper: 'rush' });
    expect(entries.filter(({ target, locked }) => target && !locked)).toEqual([]);
  },
);

test('a folder that is no workspace is not governed by the lockfile above it', async () => {
  const files = {
    ...project({ ms: '2.0.0' }),
    'example/package.json': { dependencies: { ms: '^2.0.0' } },
  };
  expect(await read(files, 'example')).toMatchObject({ lockfile: null, entries: [{ locked: null }] });
});

test('of two lockfiles, that of the named package manager counts', async () => {
  const files = { ...project({ ms: '2.0.0' }), 'yarn.lock': 'ms@^2.0.0:\n  version "2.1.0"\n' };
  expect(lockedIn(await read(files))).toEqual(['ms 2.1.0']);
  const named = { ...files['package.json'], packageManager: 'npm@11.0.0' };
  expect(lockedIn(await read({ ...files, 'package.json': named }))).toEqual(['ms 2.0.0']);
});

test('a range that has moved on is not settled, unless an override holds it', async () => {
  const files = project({ ms: '2.0.0', kept: '1.0.0' });
  const dependencies = { ms: '^3.0.0', kept: 'latest', added: '*' };
  expect(lockedIn(await read({ ...files, 'package.json': { dependencies } }))).toEqual([
    'ms -',
    'kept 1.0.0',
    'added -',
  ]);
  const forced = { dependencies, resolutions: { ms: '2.0.0' } };
  expect((await read({ ...files, 'package.json': forced })).entries[0]).toMatchObject({
    locked: { version: '2.0.0' },
    isOverridden: true,
  });
});

test('a package that the lockfile has from another registry is not looked up', async () => {
  const resolved = 'https://npm.corp.test/pay/-/pay-1.0.0.tgz';
  const { entries } = await read(project({ pay: { version: '1.0.0', resolved } }));
  expect(entries).toMatchObject([{ target: null, locked: null, privateRegistry: 'npm.corp.test' }]);
});

test.each([
  ['package-lock.json', '{\n<<<<<<< HEAD\n}', 'merge conflict marker on line 2'],
  ['bun.lockb', '\0', 'binary'],
])('a %s that cannot be read is named, and the ranges are judged', async (path, text, why) => {
  expect(await read({ 'package.json': { dependencies: { ms: '*' } }, [path]: text })).toMatchObject({
    lockfile: null,
    entries: [{ target: { name: 'ms' }, locked: null }],
    problems: [{ path, message: expect.stringContaining(why) }],
  });
});

test('a workspace of Yarn classic is told from its root, since their commands differ', async () => {
  const files = fixtureFiles('lockfiles/update/yarn-1/before');
  expect((await read(files)).lockfile.keeper).toBe('yarn-classic');
  expect((await read(files, 'packages/ui')).lockfile.keeper).toBe('yarn-classic-workspace');
});

const FLAW = { id: 'GHSA-1', package: 'ms', fixed: '2.1.0' };

test.each([
  ['yarn.lock', 'ms@^2.0.0:\n  version "2.0.0"\n', 'yarn upgrade ms'],
  [
    'yarn.lock',
    '__metadata:\n  version: 8\n"ms@npm:^2.0.0":\n  version: 2.0.0\n  resolution: "ms@npm:2.0.0"\n  linkType: hard\n"app@workspace:.":\n  version: 0.0.0-use.local\n  resolution: "app@workspace:."\n  dependencies:\n    ms: "npm:^2.0.0"\n  linkType: soft\n',
    'yarn up -R ms',
  ],
  [
    'pnpm-lock.yaml',
    "lockfileVersion: '9.0'\nimporters:\n  .:\n    dependencies:\n      ms: { specifier: ^2.0.0, version: 2.0.0 }\npackages:\n  ms@2.0.0:\n    resolution: {integrity: sha512-a}\nsnapshots:\n  ms@2.0.0: {}",
    'pnpm update ms',
  ],
  ['package-lock.json', project({ ms: '2.0.0' })['package-lock.json'], 'npm update ms'],
])('an update of %s is enough', async (path, lockfile, command) => {
  const files = { 'package.json': { dependencies: { ms: '^2.0.0' } }, [path]: lockfile };
  const view = await opened(files, fakeNpm({ ms: ['2.0.0', '2.1.0', '2.1.3', '3.0.0'] }, [FLAW]));
  expect(view.querySelector('[data-stat="version"]').textContent).toBe('2.0.0');
  expect(view.querySelector('.manifest-summary').textContent).toContain(
    `1 vulnerable1 outdatedlocked in ${path}`,
  );
  expect(view.querySelector('.manifest-instead').textContent).toBe(
    `An update is enough: it installs 2.1.3.${command}`,
  );
});

test.each([
  [['2.0.0', '3.0.0'], 'Nearest clean version: 3.0.0. The range does not allow it.'],
  [
    ['2.0.0', '2.1.0', '2.6.6'],
    'The range allows 2.1.0, which is clean, but an update would not choose it.npm i ms@2.1.0',
  ],
  [['2.0.0'], 'No clean version was found.'],
])('with the versions %j, the advice is: %s', async (ms, advice) => {
  const npm = fakeNpm({ ms }, [FLAW, { id: 'MAL-1', package: 'ms', versions: ['2.6.6'] }]);
  const view = await opened(project({ ms: '2.0.0' }), npm);
  expect(view.querySelector('.manifest-instead').textContent).toBe(advice);
});

test('a locked version that npm has removed still shows as malware', async () => {
  const npm = fakeNpm({ ms: ['2.0.0', '2.0.2'] }, [{ id: 'MAL-1', package: 'ms', versions: ['2.0.1'] }]);
  const view = await opened(project({ ms: '2.0.1' }), npm);
  expect(view.querySelector('.manifest-verdict').textContent).toBe('1 malicious1 not on npm');
  expect(view.querySelector('[data-stat="version"]').textContent).toBe('2.0.1');
  expect(view.textContent).toContain('An update is enough: it installs 2.0.2.');
});
