import { expect, test } from 'vitest';
import { rangeRater } from '@/utils/domain/dependents/rate-range';
import { parseHistory } from '@/utils/sources/registry';
import { readRecording, sharedTest } from '../../support/shared';

const VERSIONS = '0.1.0 0.2.0 1.0.0 1.1.0 2.0.0 2.1.0 2.1.1 2.2.0 3.0.0 3.1.0 4.0.0-beta.1'.split(' ');
const DEPRECATED = ['0.1.0', '0.2.0', '1.0.0', '1.1.0', '2.2.0'];

function historyOf(
  versions = VERSIONS,
  deprecated = DEPRECATED,
  tags = { latest: '3.1.0', next: '4.0.0-beta.1', old: '1.1.0' },
) {
  const manifests = versions.map((version) => [version, { deprecated: deprecated.includes(version) }]);
  return parseHistory({ name: 'lib', 'dist-tags': tags, versions: Object.fromEntries(manifests) });
}

const advisory = (introduced: string, fixed: string | null) => ({
  id: 'GHSA-1',
  aliases: [],
  summary: null,
  severity: 'high',
  malicious: false,
  withdrawn: false,
  affected: [{ name: 'lib', versions: [], ranges: [{ introduced, fixed, lastAffected: null }] }],
});
const rate = rangeRater(historyOf(), [advisory('2.0.0', '2.1.1')]);

test.each([
  // The range, what it gets, stuck, behind, and where to move.
  ['^3.0.0', '3.1.0', false, false, undefined],
  ['3.0.0', '3.0.0', false, false, undefined],
  ['*', '3.1.0', false, false, undefined],
  ['latest', '3.1.0', false, false, undefined],
  ['^1.0.0 || ^3.0.0', '3.1.0', false, false, undefined],
  ['>=1', '3.1.0', false, false, undefined],
  ['next', '4.0.0-beta.1', false, false, undefined],
  ['^4.0.0-beta.0', '4.0.0-beta.1', false, false, undefined],
  ['^2.0.0', '2.1.1', false, true, undefined],
  ['~2.0.0', '2.0.0', true, true, '2.1.1'],
  ['=v2.1.0', '2.1.0', true, true, '2.1.1'],
  ['2.2.0', '2.2.0', true, true, '3.0.0'],
  ['^1.0.0', '1.1.0', true, true, '2.1.1'],
  ['old', '1.1.0', true, true, '2.1.1'],
  ['^0.1.0', '0.1.0', true, true, '2.1.1'],
  ['1.0.5', undefined, true, true, '2.1.1'],
  ['gone', undefined, true, false, '3.1.0'],
])('%s gets %s: stuck %s, behind %s', (range, version, isStuck, isBehind, moveTo) => {
  const verdict = rate(range);
  expect(verdict).toMatchObject({ isStuck, isBehind });
  expect([verdict.gets?.version, verdict.moveTo?.version]).toEqual([version, moveTo]);
});

test('a range that gets a bad version is not stuck while it allows a clean one', () => {
  const flawed = rangeRater(historyOf(), [advisory('3.1.0', null)]);
  expect(flawed('^3.0.0')).toMatchObject({ isStuck: false, gets: { advisories: ['GHSA-1'] } });
  expect(flawed('^3.1.0')).toMatchObject({ isStuck: true, moveTo: { version: '3.0.0', isLater: false } });
});

test('a prerelease is no way out', () => {
  const history = historyOf(VERSIONS, VERSIONS.slice(0, -1));
  expect(rangeRater(history, [])('^3.0.0')).toMatchObject({ isStuck: true, moveTo: null });
});

test('below 1.0.0 each minor is a major', () => {
  const early = rangeRater(historyOf(['0.1.0', '0.2.0', '0.2.1'], [], { latest: '0.2.1' }), []);
  expect(['^0.1.0', '0.2.0', '0.x'].map((range) => early(range).isBehind)).toEqual([true, false, false]);
});

test('without advisories, only deprecation decides, and no version is advised', () => {
  const blind = rangeRater(historyOf(), null);
  expect(blind('~2.0.0').isStuck).toBeNull();
  expect(blind('^1.0.0')).toMatchObject({ isStuck: true, moveTo: null });
});

sharedTest(
  'on a real history, a caret on any clean release is not stuck, and behind only on an older major',
  () => {
    const history = parseHistory(readRecording('packuments/express.json'));
    const real = rangeRater(history, []);
    const clean = history.versions.filter(({ version, deprecated }) => !deprecated && !version.includes('-'));
    expect(clean.length).toBeGreaterThan(100);
    for (const { version } of clean) {
      expect(real(`^${version}`), version).toMatchObject({
        isStuck: false,
        isBehind: !version.startsWith('4.'),
      });
    }
  },
);
