import { cleanup, render } from '@testing-library/preact';
import { afterEach, expect, test } from 'vitest';
import { FlagChips, FlagList } from '@/components/flags/flags';
import { flagCounts } from '@/components/manifest/summary';
import { verdictTone } from '@/components/pull/summary';
import { FLAG_KINDS, toneOf } from '@/utils/domain/flags/table';
import { sortRows } from '@/utils/domain/manifest/rows';
import { orderOf } from '@/utils/domain/owner/table';
import { rankReviews } from '@/utils/domain/pull/review';

afterEach(cleanup);

const flagsOf = (...kinds: string[]) => kinds.map((kind) => ({ kind, label: kind, reason: '' }));

test('the table has the flags of each tone, the gravest first', () => {
  expect(Object.groupBy(FLAG_KINDS, toneOf)).toEqual({
    danger: ['malicious', 'integrity-mismatch', 'security-holder', 'vulnerable', 'unpublished'],
    warning: [
      'unusual-release',
      'foreign-source',
      'lookalike',
      'provenance-lost',
      'deprecated',
      'licence-changed',
      'unverified-repo',
    ],
    note: ['install-script', 'new-release', 'outdated', 'missing-days', 'stale-data'],
  });
});

test.each([FlagChips, FlagList])('flags are drawn in that order and tone, however they come', (Flags) => {
  const { container } = render(<Flags flags={flagsOf(...FLAG_KINDS.toReversed())} />);
  const drawn = [...container.querySelectorAll('[data-flag]')];
  expect(drawn.map((flag) => [flag.dataset.flag, flag.classList[1]])).toEqual(
    FLAG_KINDS.map((kind) => [kind, toneOf(kind)]),
  );
});

/** The gravest first, though the later ones have more flags, and the names say otherwise. */
const ROWS = [
  ['e', flagsOf('malicious')],
  ['d', flagsOf('vulnerable', 'deprecated')],
  ['c', flagsOf('lookalike', 'deprecated', 'install-script')],
  ['b', flagsOf('install-script', 'new-release')],
  ['a', []],
];

test.each([
  [
    'an owner’s table',
    (rows) =>
      rows
        .map(([name, flags]) => ({ name, facts: { flags } }))
        .sort(orderOf({ sort: { key: 'flags', isDescending: true }, filter: '', show: 'all' }).compare),
  ],
  [
    'a package.json',
    (rows) =>
      sortRows(
        rows.map(([name, flags]) => ({ name, key: name, flags, release: {} })),
        'flags',
        true,
      ),
  ],
  [
    'a pull request',
    (rows) => rankReviews(rows.map(([name, flags]) => ({ name, flags, introduced: [], fixed: [], row: {} }))),
  ],
])('%s sorts by the gravest flag, and not by their number', (_, sorted) => {
  expect(sorted(ROWS.toReversed()).map(({ name }) => name)).toEqual(ROWS.map(([name]) => name));
});

test.each([
  [[['vulnerable']], 'danger'],
  [[['integrity-mismatch'], ['vulnerable']], 'danger'],
  [[['integrity-mismatch']], 'danger'],
  [[['deprecated'], []], 'warning'],
  [[[]], null],
])('the headline of a pull request with %j has the tone %s', (rows, tone) => {
  expect(verdictTone(rows.map((kinds) => ({ flags: flagsOf(...kinds) })))).toBe(tone);
});

test('the summary of a package.json counts every warning, the gravest first', () => {
  const rows = [
    flagsOf('outdated', 'deprecated'),
    flagsOf('new-release', 'provenance-lost'),
    flagsOf('malicious'),
  ];
  expect(flagCounts(rows.map((flags) => ({ flags, release: {} })))).toEqual([
    { text: '1 malicious', tone: 'danger' },
    { text: '1 provenance-lost', tone: 'warning' },
    { text: '1 deprecated', tone: 'warning' },
    { text: '1 outdated', tone: 'note' },
  ]);
});
