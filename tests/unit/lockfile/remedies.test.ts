import { expect, test, vi } from 'vitest';
import { remedyCommand } from '@/utils/domain/lockfile/remedy-command';
import { fakeNpm } from '../../support/fake-npm';
import { fakeServices } from '../../support/fake-services';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => [] }));

async function remedyOf(versions, advisories, version: string, flag: string, range = null) {
  const records = advisories.map((spec, at) => ({ id: `GHSA-${at}`, package: 'kit', ...spec }));
  const { ask } = fakeServices(fakeNpm({ kit: versions }, records));
  return (await ask('remedies', { ailments: [{ name: 'kit', version, flag, range }] })).data[0].remedy;
}

const old = (version: string) => ({ version, deprecated: 'Old.' });
const hijack = (version: string) => {
  const now = Date.now() - 3_600_000;
  return {
    version,
    time: new Date(now).toISOString(),
    scripts: { postinstall: 'node setup.js' },
    dist: { unpackedSize: 1000 },
  };
};

test.each([
  [
    'skips a fix that has a flaw of its own',
    ['1.0.0', '1.0.1', '1.0.2', '1.0.3'],
    [{ fixed: '1.0.1' }, { introduced: '1.0.1', fixed: '1.0.2' }],
    '1.0.0',
    'vulnerable',
    '1.0.2',
  ],
  [
    'skips deprecated versions and prereleases',
    ['1.0.0', old('1.0.1'), '2.0.0-rc.1', '2.0.0'],
    [{ fixed: '1.0.1' }],
    '1.0.0',
    'vulnerable',
    '2.0.0',
  ],
  [
    'ignores an advisory that was withdrawn',
    ['1.0.0', '1.0.1'],
    [{ fixed: '1.0.1' }, { withdrawn: '2025-01-01T00:00:00Z' }],
    '1.0.0',
    'vulnerable',
    '1.0.1',
  ],
  [
    'goes back from a flaw only within its line',
    ['0.9.0', '1.0.0'],
    [{ introduced: '1.0.0' }],
    '1.0.0',
    'vulnerable',
    undefined,
  ],
  [
    'undoes malware within its line',
    ['1.0.0', '1.1.0', '2.0.0'],
    [{ versions: ['1.1.1'] }],
    '1.1.1',
    'malicious',
    '1.1.0',
  ],
  ['never goes back from a deprecation', ['1.0.0', old('2.0.0')], [], '2.0.0', 'deprecated', undefined],
  [
    'does not offer an unusual release',
    ['1.0.0', hijack('1.0.1')],
    [{ fixed: '1.0.1' }],
    '1.0.0',
    'vulnerable',
    undefined,
  ],
  [
    'offers the version before an unusual release',
    ['1.0.0', hijack('1.0.1')],
    [],
    '1.0.1',
    'unusual-release',
    '1.0.0',
  ],
  ['has none where npm lacks the package', null, [{}], '1.0.0', 'malicious', undefined],
])('the nearest clean version %s', async (_, versions, advisories, version, flag, nearest) => {
  expect((await remedyOf(versions, advisories, version, flag)).nearest?.version).toBe(nearest);
});

test('a fix that is deprecated is named as such, and is not said to be enough', async () => {
  expect(
    await remedyOf([old('1.0.0'), old('1.0.1')], [{ fixed: '1.0.1' }], '1.0.0', 'vulnerable', '^1.0.0'),
  ).toEqual({
    nearest: { version: '1.0.1', isDeprecated: true, isOlder: false },
    inRange: null,
  });
});

test('an update that would install an unusual release is not enough', async () => {
  const { inRange } = await remedyOf(
    ['1.0.0', '1.0.1', hijack('1.0.2')],
    [{ fixed: '1.0.1' }],
    '1.0.0',
    'vulnerable',
    '^1.0.0',
  );
  expect(inRange).toEqual({ version: '1.0.1', byUpdate: false });
});

test('a key that a shell would act on gets no command', () => {
  expect(
    ['@a/b', 'a;b', '$(a)', '--global'].map((key) =>
      remedyCommand('bun', { key }, { version: '1.0.0', byUpdate: true }),
    ),
  ).toEqual(['bun update @a/b', undefined, undefined, undefined]);
});

test.each([
  ['yarn-classic-workspace', 'dependencies', '^2.0.0', true, "yarn add 'ms@^2.1.3'"],
  ['yarn-classic-workspace', 'devDependencies', '~2.1.0', true, "yarn add 'ms@~2.1.3' --dev"],
  ['yarn-classic-workspace', 'dependencies', '>=2 <2.2', true, 'yarn add ms@2.1.3'],
  ['yarn-classic-workspace', 'devDependencies', '^2.0.0', false, 'yarn add ms@2.1.3 --dev'],
  ['yarn-classic-workspace', 'peerDependencies', '^2.0.0', true, undefined],
  ['yarn-classic', 'dependencies', '^2.0.0', false, 'yarn add ms@2.1.3 -W'],
  ['deno', 'dependencies', '^2.0.0', false, undefined],
  ['rush', 'dependencies', '^2.0.0', true, 'rush update --full'],
])('the command of %s for %s at %s, by an update: %s', (keeper, kind, range, byUpdate, command) => {
  const entry = { key: 'ms', kind, target: { name: 'ms', range } };
  expect(remedyCommand(keeper, entry, { version: '2.1.3', byUpdate })).toBe(command);
});
