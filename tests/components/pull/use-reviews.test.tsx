import { act, cleanup, renderHook } from '@testing-library/preact';
import { afterEach, expect, test } from 'vitest';
import { useReviews } from '@/components/pull/use-reviews';
import { fakeBackground } from '../../support/fake-background';

afterEach(cleanup);

const to = { text: '1.0.0', isExact: true, foreign: null, integrity: null };
const ROWS = [{ change: 'added', name: 'a', from: null, to, flags: [] }];

test('a row counts as checked only once its expired advisories are refreshed', () => {
  const ports = fakeBackground();
  const { result } = renderHook(() => useReviews(ROWS, true));
  const answer = (question, update) =>
    act(() => ports.find((port) => port.question === question).send(update));
  const release = {
    version: '1.0.0',
    installScripts: [],
    integrity: '',
    history: { flags: [], isChecked: true },
  };
  const data = [{ name: 'a', version: '1.0.0', findings: [] }];

  answer('pullReleases', { data: [{ name: 'a', spec: '1.0.0', release }], done: true });
  answer('pullFindings', { data, staleSince: 1, done: false });
  expect(result.current).toMatchObject({ reviews: [{ isChecked: false }], isCurrent: false });
  answer('pullFindings', { data, done: true });
  expect(result.current).toMatchObject({
    reviews: [{ isChecked: true }],
    isCurrent: true,
    isChecking: false,
  });
});
