import { describe, expect, test } from 'vitest';
import { compareSides } from '@/utils/domain/lockfile/compare';
import { readLockfile } from '@/utils/domain/lockfile/read-lockfile';
import { describeRow, linesBetween, lockfileIn, MANAGERS, REGISTRY, rowsBetween, sideIn } from './fixtures';

const UPDATE = [
  'changed @sindresorhus/is 4.0.0 → 4.6.0 minor [.]',
  'added core-js 3.36.0 [.]',
  'changed gensync 1.0.0-beta.1 → 1.0.0-beta.2 prerelease [.]',
  'removed is-odd 3.0.1 [.]',
  'changed kleur as old-kleur 2.0.2 → 3.0.3 major [.]',
  'changed mri 1.2.0 → 1.1.6 downgrade [packages/ui]',
  'changed ms 2.1.2 → 2.1.3 patch [.]',
  'changed preact 10.19.2 → 10.19.3 patch [packages/ui]',
  'changed preact-render-to-string 6.2.0 → 6.5.11 minor [packages/ui]',
  'removed is-number 6.0.0',
  'removed pretty-format 3.8.0',
];

const find = (lockfile, name: string) => lockfile.packages.find((locked) => locked.name === name);
const isBerry = (manager: string) => /yarn-[34]/.test(manager);

test('there are files from every package manager', () => {
  expect(
    MANAGERS.map((manager) => sideIn(`update/${manager}/after`).lockfile)
      .map((file) => `${file.format} ${file.formatVersion}`)
      .sort(),
  ).toEqual([
    'bun 2',
    'npm 1',
    'npm 2',
    'npm 3',
    'pnpm 5.4',
    'pnpm 6.0',
    'pnpm 9.0',
    'pnpm 9.0',
    'yarn-berry 10',
    'yarn-berry 6',
    'yarn-classic 1',
  ]);
});

describe.each(MANAGERS)('%s', (manager) => {
  const before = sideIn(`update/${manager}/before`);
  const after = sideIn(`update/${manager}/after`);

  test.each(MANAGERS)('gives the same rows, and no alarm, when the update is made with %s', (next) => {
    const { rows, newHosts } = compareSides(before, sideIn(`update/${next}/after`), REGISTRY);
    expect(rows.map(describeRow)).toEqual(UPDATE);
    expect(rows.filter((row) => row.integrityChanged || row.hostChanged || row.alreadyLocked)).toEqual([]);
    expect(rows.filter((row) => row.nameIsNew).map((row) => row.name)).toEqual(['core-js']);
    expect(newHosts).toEqual([]);
  });

  test('a switch alone gives no rows, whatever the sources', () => {
    const locked = (folder: string) => ({ lockfile: sideIn(folder).lockfile });
    for (const next of MANAGERS) {
      expect(linesBetween(after, sideIn(`update/${next}/after`))).toEqual([]);
      const lines = linesBetween(locked(`sources/${manager}`), locked(`sources/${next}`));
      // Only the project made with pnpm 11 has a config dependency.
      const rest = lines.filter((line) => !line.includes('dequal'));
      // Going back to pnpm 9 drops the hash of a tarball that is fetched by its address.
      const dropsHash = manager === 'pnpm-11' && next === 'pnpm-9';
      expect(rest).toEqual(dropsHash ? ['changed remote 1.0.0 → 1.0.0 [.]'] : []);
    }
  });

  test('without manifests, the same versions change', () => {
    const bare = (side: string) => {
      const { name, text } = lockfileIn(`update/${manager}/${side}`);
      return { lockfile: readLockfile(name, text) };
    };
    const lines = linesBetween(bare('before'), bare('after'));
    const versions = (list: string[]) => list.map((line) => line.replace(/ as \S+| \[.*/g, '')).sort();
    if (manager === 'yarn-1' || manager === 'npm-6') expect(versions(lines)).toEqual(versions(UPDATE));
    else expect(lines).toEqual(UPDATE);
  });

  test('tells two versions of a package apart', () => {
    const copies = after.lockfile.packages.filter(({ name }) => name === 'ms');
    expect(Object.fromEntries(copies.map(({ version, direct }) => [version, direct]))).toEqual({
      '2.0.0': false,
      '2.1.3': true,
    });
  });

  test('takes ranges and kinds from the manifests', () => {
    expect(rowsBetween(before, after)[0]).toMatchObject({
      kind: 'devDependencies',
      from: { range: '4.0.0' },
      to: { range: '4.6.0' },
    });
  });

  test('gives a tarball hash and an install-script hint only where the format has them', () => {
    const { integrity, installScript } = find(after.lockfile, 'core-js');
    expect(integrity).toBe(
      isBerry(manager) ? undefined : find(sideIn('update/npm-11/after').lockfile, 'core-js').integrity,
    );
    expect(installScript).toBe(['npm-8', 'npm-11', 'pnpm-7', 'pnpm-8', 'bun'].includes(manager) || undefined);
  });

  test('knows each kind of source', () => {
    const { lockfile } = sideIn(`sources/${manager}`);
    const packages = lockfile.packages.filter(({ name }) => name !== 'dequal');
    expect(packages.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { name: '@sindresorhus/is', source: 'registry', version: '4.6.0', aliases: ['what'] },
      { name: 'folder', source: 'folder', resolved: 'vendor/folder' },
      { name: 'klona', source: 'registry', version: '2.0.6' },
      {
        name: 'menu',
        source: 'git',
        host: 'git.invalid',
        resolved: expect.stringMatching(/\/menu#[\da-f]{40}$/),
      },
      { name: 'mri', source: 'registry', version: '1.2.0' },
      { name: 'ms', source: 'registry', version: '2.1.3' },
      { name: 'packed', source: 'file', resolved: 'vendor/packed-1.0.0.tgz' },
      { name: 'remote', source: 'url', host: 'files.invalid' },
    ]);
    expect(packages.map(({ uses }) => uses.map(({ workspace }) => workspace))).toEqual(Array(8).fill(['']));
  });

  test('reads the same from Windows', () => {
    const { name, text } = lockfileIn(`update/${manager}/after`);
    const bytes = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const withEdges = (lockfile) => ({ ...lockfile, edges: lockfile.edges() });
    expect(withEdges(readLockfile(name, bytes, after))).toEqual(withEdges(after.lockfile));
  });

  test.each(['constructor', '__proto__'])('a package can be installed as %s', (key) => {
    const { name, text } = lockfileIn(`update/${manager}/after`);
    expect(find(readLockfile(name, text.replaceAll('gensync', key)), key)).toMatchObject({ direct: true });
  });

  test('a changed hash at the same version is a row, where it is a tarball hash', () => {
    const hash = find(after.lockfile, 'debug').integrity ?? /checksum: .*/g;
    const tampered = sideIn(`update/${manager}/after`, (text) =>
      text.replaceAll(hash, isBerry(manager) ? 'checksum: 0' : 'sha512-AAAA'),
    );
    const row = {
      change: 'changed',
      name: 'debug',
      step: undefined,
      integrityChanged: true,
      alreadyLocked: false,
    };
    expect(rowsBetween(after, tampered)).toMatchObject(isBerry(manager) ? [] : [row]);
  });
});

test("pnpm's own first document counts too", () => {
  expect(find(sideIn('sources/pnpm-11').lockfile, 'dequal')).toMatchObject({
    version: '2.0.3',
    direct: true,
  });
});

const MOVED = 'https://other.invalid/debug/-/debug-2.6.9.tgz';

test.each([
  ['npm-6', `${REGISTRY}/debug/-/debug-2.6.9.tgz`, MOVED],
  ['npm-11', `${REGISTRY}/debug/-/debug-2.6.9.tgz`, MOVED],
  ['yarn-1', `${REGISTRY}/debug/-/debug-2.6.9.tgz`, MOVED],
  ['yarn-4', 'resolution: "debug@npm:2.6.9', `$&::__archiveUrl=${encodeURIComponent(MOVED)}`],
  ['pnpm-7', /\/debug\/2.6.9:\s+resolution: \{/, `$&tarball: ${MOVED}, `],
  ['pnpm-9', /debug@2.6.9:\s+resolution: \{/, `$&tarball: ${MOVED}, `],
  ['bun', '"debug@2.6.9", ""', `"debug@2.6.9", "${MOVED}"`],
])(
  '%s: an entry that moves to another host with its hash is a move, and no row',
  (manager, pattern, replacement) => {
    const folder = `update/${manager}/after`;
    const moved = sideIn(folder, (text) => text.replace(pattern, replacement));
    expect(compareSides(sideIn(folder), moved, REGISTRY)).toMatchObject({
      rows: [],
      moves: [{ name: 'debug', version: '2.6.9', to: 'other.invalid' }],
    });
  },
);

test("Yarn's mirror is the default registry", () => {
  const mirrored = sideIn('update/yarn-1/after', (text) =>
    text.replaceAll(REGISTRY, 'https://registry.yarnpkg.com'),
  );
  expect(rowsBetween(sideIn('update/npm-11/after'), mirrored)).toEqual([]);
  expect(rowsBetween(mirrored, sideIn('update/yarn-1/after'))).toEqual([]);
});
