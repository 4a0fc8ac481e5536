import { cleanup, render } from '@testing-library/preact';
import { afterEach, expect, test } from 'vitest';
import { Verdict } from '@/components/package/Verdict';
import { treeVerdict } from '@/components/tree/tree-verdict';

afterEach(cleanup);

const OWN = 'No known advisories · no install script';
const LABELS = { malicious: 'Malware', 'unusual-release': 'Unusual release' };

const row = (name, kind, path = []) => ({
  name,
  version: '1.0.0',
  flags: [{ kind, label: LABELS[kind] ?? kind, reason: '' }],
  path: path.map((step) => ({ name: step, version: '2.0.0' })),
});
const checked = (flagged, more = {}) => ({
  done: true,
  data: { flagged, advisories: { count: 0 }, uncheckedHistories: 0, ...more },
});

function show(answer, dependencies = [{ name: 'a' }]) {
  const release = { dependencies, peerDependencies: [], optionalDependencies: [] };
  const of = { release, flags: [], lookup: {}, advisories: { done: true } };
  const { container } = render(
    <Verdict of={of} tree={treeVerdict(release, answer, (text) => <b>{text}</b>)} />,
  );
  return [container.textContent.trim(), container.querySelector('.clear') !== null];
}

test('the verdict is green when the tree is checked and clear, or there is none', () => {
  expect(show(checked([row('a', 'install-script')]))).toEqual([`${OWN} of its own`, true]);
  expect(show(checked([]))).toEqual([OWN, true]);
  expect(show(undefined, [])).toEqual([OWN, true]);
});

test.each([
  ['dependencies not checked yet', undefined],
  ['checking dependencies…', { done: false }],
  ['dependencies not checked', { done: true, failure: {} }],
  ['dependencies not checked', checked([], { advisories: null })],
  ['dependencies not all checked', checked([], { uncheckedHistories: 1 })],
  ['1 dependency needs a look', checked([row('a', 'deprecated')])],
  ['≥\u00a01 dependency needs a look', checked([row('a', 'vulnerable')], { isCountPartial: true })],
])('it is not green with "%s"', (phrase, answer) => {
  expect(show(answer)).toEqual([`${OWN} · ${phrase}`, false]);
});

test('malware in the tree takes the place of the calm line, ahead of an unusual release', () => {
  expect(show(checked([row('odd', 'unusual-release'), row('bad', 'malicious', ['a', 'b'])]))).toEqual([
    'Malware in its tree. It installs bad 1.0.0, via a. 1 other dependency needs a look. See what it installs',
    false,
  ]);
});
