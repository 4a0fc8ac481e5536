import { describe, expect, test, vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { changeFlags, unusualReleaseOf } from '@/utils/domain/flags/unusual-release';
import { parseHistory } from '@/utils/sources/registry';
import { incidents } from '../../../scripts/benchmarks/incidents.ts';
import { replay, replayIncident } from '../../../scripts/benchmarks/replay.ts';
import { daysAgo } from '../../../scripts/stand-in/world/days.ts';
import { buildPackument } from '../../../scripts/stand-in/world/packument.ts';
import { fakeServices } from '../../support/fake-services';
import { readRecording, readShared, sharedTest } from '../../support/shared';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => ['famous'] }));

const at = (version: string, age: number, facts = {}) => ({ version, published: daysAgo(age), ...facts });
const by = (name: string, more = {}) => ({ manifest: { _npmUser: { name, ...more } } });
const hook = (postinstall: string) => ({ scripts: { postinstall } });
const needs = (name: string, spec = '^1.0.0') => ({ dependencies: { [name]: spec } });
const YOUNG = new Map(
  ['young', '@own/young', '@known/young', '@other/young', '@other/younger', '@pkg/young'].map((name) => [
    name,
    daysAgo(10),
  ]),
);
const DATES = new Map([...YOUNG, ['aged', daysAgo(62)]]);

/** Judges the last of the versions. */
function judge(versions, name = 'pkg') {
  const history = parseHistory(buildPackument({ name, versions }));
  const own = history.versions.find(({ version }) => version === versions.at(-1).version);
  return unusualReleaseOf(history, own, DATES, Date.now());
}
const kindsOf = (versions, name?) => judge(versions, name)?.signals.map(({ kind }) => kind) ?? [];

describe('one step', () => {
  test.each([
    ['script-added', {}, '2.0.0', hook('node a.js')],
    ['script-added', {}, '1.0.1', { manifest: { gypfile: true } }],
    ['script-added', hook('a'), '1.0.1', { scripts: { postinstall: 'a', preinstall: 'b' } }],
    ['script-changed', hook('a'), '1.0.1', hook('b')],
    ['script-changed', hook(`${'a'.repeat(2000)} one`), '1.0.1', hook(`${'a'.repeat(2000)} two`)],
    ['script-changed', { manifest: { gypfile: true } }, '1.0.1', { scripts: { install: 'node a.js' } }],
    ['size-jump', { size: 50_000 }, '1.1.0', { size: 100_000 }],
    ['size-jump', { size: 9e6 }, '1.0.1', { size: 11.5e6 }],
    ['young-dependency', {}, '1.1.0', needs('young')],
    ['young-dependency', {}, '1.0.1', needs('@other/young')],
    ['young-dependency', needs('aged'), '1.0.1', needs('aged', 'npm:young@1')],
    ['young-dependency', {}, '1.0.1', { optionalDependencies: { young: '1' } }],
    ['young-dependency', {}, '1.0.1', { peerDependencies: { young: '1' } }],
    ['foreign-dependency', {}, '2.0.0', needs('a', 'https://example.com/a.tgz')],
    ['foreign-dependency', {}, '1.0.1', { optionalDependencies: { a: 'github:b/c#0a1b' } }],
    ['foreign-dependency', needs('aged'), '1.0.1', needs('aged', 'b/c')],
    [
      'foreign-dependency',
      needs('a', 'https://10.0.0.1/a.tgz'),
      '1.0.1',
      needs('a', 'https://10.0.0.2/a.tgz'),
    ],
    ['publisher', by('ann'), '1.0.1', by('bob')],
    ['provenance-lost', { provenance: true }, '2.0.0', {}],
    [
      'provenance-lost',
      { provenance: true, trustedPublisher: true },
      '1.0.1',
      { provenance: true, ...by('GitHub Actions') },
    ],
  ])('%s, from %j to %s', (kind, before, version, after) => {
    expect(kindsOf([at('1.0.0', 400, before), at(version, 0.01, after)])).toEqual([kind]);
  });

  test.each([
    ['the same hook', hook('a'), '1.0.1', hook('a')],
    ['a hook that names its own version', hook('fetch 1.0.0'), '1.0.1', hook('fetch 1.0.1')],
    [
      'the next tarball of a host',
      needs('a', 'https://a.test/a-0.20.2.tgz'),
      '1.0.1',
      needs('a', 'https://a.test/a-0.20.3.tgz'),
    ],
    ['a hook that goes', hook('a'), '1.0.1', {}],
    ['a script that no install runs', {}, '1.0.1', { scripts: { prepare: 'tsc' } }],
    [
      'a native build that is now spelled out',
      { manifest: { gypfile: true } },
      '1.0.1',
      { scripts: { install: 'node-gyp rebuild' } },
    ],
    ['less than twice the size', { size: 100_000 }, '1.0.1', { size: 199_000 }],
    ['less than 50 kB more', { size: 5000 }, '1.0.1', { size: 54_000 }],
    ['growth in a major', { size: 50_000 }, '2.0.0', { size: 9e6 }],
    ['megabytes more in a minor', { size: 9e6 }, '1.1.0', { size: 12e6 }],
    ['a size that was unknown', { manifest: { dist: {} } }, '1.0.1', { size: 9e6 }],
    ['an old dependency', {}, '1.0.1', needs('aged')],
    ['a young dependency in a major', {}, '2.0.0', needs('young')],
    ['a young dependency in a scope that it used', needs('@known/old'), '1.0.1', needs('@known/young')],
    ['a young dependency in the scope of its name', {}, '1.0.1', needs('@pkg/young')],
    [
      'an optional peer',
      {},
      '1.0.1',
      { peerDependencies: { young: '1' }, manifest: { peerDependenciesMeta: { young: { optional: true } } } },
    ],
    ['another commit of a git dependency', needs('a', 'github:b/c#1'), '1.0.1', needs('a', 'github:b/c#2')],
    ['a year of silence alone', by('ann'), '1.0.1', by('ann')],
    ['a move to a trusted publisher', by('ann'), '1.0.1', { trustedPublisher: true }],
    [
      'an approved release',
      { trustedPublisher: true },
      '1.0.1',
      by('GitHub Actions', { approver: { name: 'ann' } }),
    ],
  ])('none for %s', (_, before, version, after) => {
    expect(kindsOf([at('1.0.0', 400, before), at(version, 0.01, after)])).toEqual([]);
  });
});

test('a young dependency in the package’s own scope is none', () => {
  expect(kindsOf([at('1.0.0', 90), at('1.0.1', 1, needs('@own/young'))], '@own/pkg')).toEqual([]);
});

test('a first release, and one of 30 days, are never unusual', () => {
  expect(judge([at('1.0.0', 0, hook('a'))])).toBeNull();
  expect(judge([at('1.0.0', 90), at('1.0.1', 30.01, hook('a'))])).toBeNull();
  expect(judge([at('1.0.0', 90), at('1.0.1', 29.9, hook('a'))])).not.toBeNull();
});

test('a clock that is half a day behind hides nothing', () => {
  expect(kindsOf([at('1.0.0', 90), at('1.0.1', -0.5, hook('a'))])).toEqual(['script-added']);
});

test('the size is held against the largest of the last five', () => {
  const sized = (sizes: number[]) =>
    sizes.map((size, index) => at(`1.0.${index}`, 40 * (sizes.length - 1 - index), { size }));
  expect(kindsOf(sized([2e5, 1e4, 1e4, 1e4, 1e4, 2e5]))).toEqual([]);
  expect(kindsOf(sized([2e5, 1e4, 1e4, 1e4, 1e4, 1e4, 2e5]))).toEqual(['size-jump']);
});

test('a new publisher of a package that is alive in another line is only an aside', () => {
  const earlier = [at('1.0.0', 500, by('ann')), at('2.0.0', 100, by('ann'))];
  expect(judge([...earlier, at('1.0.1', 0, by('bob'))])).toBeNull();
  expect(
    judge([...earlier, at('1.0.1', 0, { ...by('bob'), ...hook('a'), ...needs('aged') })]).asides,
  ).toEqual(['Published by bob, and 1.0.0 by ann.', 'Newly depends on aged.']);
});

test('a backport is held against its own line, and a prerelease is no yardstick for a release', () => {
  const newer = [at('2.0.0', 50, { provenance: true }), at('1.1.0-beta.1', 40, hook('a'))];
  expect(judge([at('1.0.0', 90), ...newer, at('1.0.1', 0)])).toBeNull();
  expect(kindsOf([at('1.0.0', 90), ...newer, at('1.1.0', 0, hook('a'))])).toEqual(['script-added']);
});

describe('later releases', () => {
  const start = [at('1.0.0', 90), at('1.0.1', 5, hook('a'))];

  test('one within three days is held against the last usual version', () => {
    expect(judge([...start, at('1.0.2', 2.1, hook('a'))])).toMatchObject({ lastUsual: '1.0.0' });
  });

  test('one after that is held against the one before', () => {
    expect(judge([...start, at('1.0.2', 1.9, hook('a'))])).toBeNull();
    expect(judge([...start, at('1.0.2', 1.9, hook('b'))])).toMatchObject({ lastUsual: '1.0.0' });
  });

  test('one that only inherits what was unusual is never the last usual version', () => {
    expect(judge([...start, at('1.0.2', 1, hook('a')), at('1.0.3', 0, hook('b'))]).lastUsual).toBe('1.0.0');
    const taken = [at('1.0.0', 900, by('cat')), at('1.0.1', 2, by('eve')), at('1.0.2', 1, by('eve'))];
    expect(judge([...taken, at('1.0.3', 0, { ...by('eve'), ...hook('a') })]).lastUsual).toBe('1.0.0');
    expect(judge([...start, at('1.0.2', 4), at('1.0.3', 0, hook('b'))]).lastUsual).toBe('1.0.2');
  });

  test('a new publisher’s second release in one sitting is flagged too', () => {
    expect(
      kindsOf([at('1.0.0', 900, by('cat')), at('1.0.1', 0.1, by('eve')), at('1.0.2', 0, by('eve'))]),
    ).toEqual(['publisher']);
  });

  test('the same payload is flagged in a higher line, and in one below 0.1', () => {
    const payload = { size: 4e6 };
    const lines = [
      at('0.7.28', 90),
      at('0.7.29', 0.02, payload),
      at('0.8.0', 0.01, payload),
      at('1.0.0', 0, payload),
    ];
    expect(judge(lines)).toMatchObject({ lastUsual: '0.7.28', signals: [{ kind: 'size-jump' }] });
    expect(kindsOf([at('0.0.1', 90), at('0.0.2', 0, payload)])).toEqual(['size-jump']);
  });

  test('a young dependency that is swapped for another of its scope is still flagged', () => {
    expect(
      kindsOf([
        at('1.0.0', 90),
        at('1.0.1', 1, needs('@other/young')),
        at('1.0.2', 0, needs('@other/younger')),
      ]),
    ).toEqual(['young-dependency']);
  });

  test('a nightly build is held against the night before, whatever its hash', () => {
    const nights = [
      at('0.0.0-nightly-b1', 300),
      at('0.0.0-nightly-f2', 200, hook('a')),
      at('0.0.0-nightly-c3', 0, hook('a')),
    ];
    expect(judge(nights)).toBeNull();
    expect(kindsOf([...nights.slice(0, 2), at('0.0.0-nightly-a3', 0, hook('b'))])).toEqual([
      'script-changed',
    ]);
  });

  test('the owner’s clean-up is usual', () => {
    expect(judge([...start, at('1.0.2', 4.9)])).toBeNull();
  });

  test('provenance stays lost until the loss is 30 days old, as a signal and as a flag', () => {
    const lostAt = (age: number) => [at('1.0.0', 90, { provenance: true }), at('1.0.1', age), at('1.0.2', 0)];
    const flagsOf = (versions) => {
      const history = parseHistory(buildPackument({ name: 'pkg', versions }));
      return changeFlags(history, history.versions.at(-1), Date.now()).map(({ kind }) => kind);
    };
    expect(judge(lostAt(29))).toMatchObject({ lastUsual: '1.0.0', signals: [{ kind: 'provenance-lost' }] });
    expect(flagsOf(lostAt(29))).toEqual(['provenance-lost']);
    expect([judge(lostAt(31)), flagsOf(lostAt(31))]).toEqual([null, []]);
  });
});

test('each signal is a sentence with its figures', () => {
  const { signals } = judge([
    at('5.6.0', 500, { size: 44_000, ...by('ann') }),
    at('5.6.1', 1, { size: 119_000, ...by('bob'), ...needs('young') }),
  ]);
  expect(signals.map(({ sentence }) => sentence)).toEqual([
    '2.7 times the size of 5.6.0, in a patch: 119 kB, up from 44 kB.',
    'Newly depends on young (first published 9 days earlier).',
    'Published by bob after 16 months with no release. 5.6.0 came from ann.',
  ]);
});

describe('the lookup', () => {
  const dependencies = { young: '1', famous: '1', kept: '1' };
  const packument = buildPackument({
    name: 'pkg',
    versions: [at('1.0.0', 90, needs('kept')), at('1.0.1', 1, { dependencies, ...hook('a') })],
  });
  const services = (young: () => unknown) =>
    fakeServices(({ pathname }) => {
      const [, name, version] = pathname.split('/');
      if (name === 'young') return young();
      return version ? packument.versions[version] : packument;
    });
  const signalsIn = ({ data }) =>
    data.flags.flatMap(({ unusual }) => unusual?.signals.map(({ kind }) => kind) ?? []);

  test('dates only the new dependencies that are not popular', async () => {
    const { ask, asked } = services(() => buildPackument({ name: 'young', versions: [at('1.0.0', 2)] }));
    expect(signalsIn(await ask('historyCheck', { name: 'pkg', version: '1.0.1' }))).toEqual([
      'script-added',
      'young-dependency',
    ]);
    expect(asked.map(({ pathname }) => pathname)).toEqual(['/pkg/1.0.1', '/pkg', '/young']);
  });

  test('keeps the other signals when a date fails, and does not count as checked', async () => {
    const { ask } = services(() => {
      throw new FailureError({ kind: 'offline', service: 'registry' });
    });
    const update = await ask('historyCheck', { name: 'pkg', version: '1.0.1' });
    expect(signalsIn(update)).toEqual(['script-added']);
    expect(update).toMatchObject({ data: { isChecked: false }, failure: { kind: 'offline' } });
  });

  test('reads no history for a release over 30 days old', async () => {
    const { ask, asked } = services(() => undefined);
    expect((await ask('historyCheck', { name: 'pkg', version: '1.0.0' })).data).toEqual({
      flags: [],
      isChecked: true,
    });
    expect(asked).toHaveLength(1);
  });
});

test.each(incidents())('catches each release of $title', (incident) => {
  const found = replayIncident(incident).map(({ version, unusual, needsLook }) => [
    version,
    unusual?.lastUsual,
    needsLook,
  ]);
  expect(found).toEqual(incident.bad.map((version) => [version, incident.lastGood, true]));
});

sharedTest(
  'at most 2% of real releases are unusual, and at most 3% need a look',
  () => {
    const firstPublished = new Map(Object.entries(readRecording('histories/first-published.json')));
    const releases = readShared('recordings/histories/packuments.jsonl')
      .trim()
      .split('\n')
      .flatMap((line) => replay(JSON.parse(line), firstPublished, '2018-03'));
    expect(releases.length).toBeGreaterThan(3500);
    expect(releases.filter(({ unusual }) => unusual).length / releases.length).toBeLessThanOrEqual(0.02);
    expect(releases.filter(({ needsLook }) => needsLook).length / releases.length).toBeLessThanOrEqual(0.03);
  },
  60_000,
);
