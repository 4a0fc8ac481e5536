import { afterEach, expect, test, vi } from 'vitest';
import { MINUTE } from '@/utils/lib/days';
import { fakeServices } from '../../support/fake-services';

afterEach(() => void vi.useRealTimers());

const [BASE, HEAD, OTHER] = ['a', 'b', 'c'].map((digit) => digit.repeat(40));
const key = { owner: 'acme', repo: 'secret', number: 1, head: HEAD };
const list = { mergeBase: HEAD, head: HEAD, files: [], isComplete: true };

test('a list is kept for an hour, for that pull request and head alone, under no readable name', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { ask, backend } = fakeServices(() => null);
  const stored = vi.spyOn(backend.cache, 'setMany');
  const recall = async (change = {}) => (await ask('recallFiles', { ...key, ...change })).data;
  await ask('rememberFiles', { key, list });
  expect(JSON.stringify(stored.mock.calls)).not.toMatch(/acme|secret/);
  expect(await recall({ owner: 'ACME' })).toEqual(list);
  for (const change of [{ head: OTHER }, { number: 2 }, { number: null }, { repo: 'fork' }])
    expect(await recall(change)).toBeNull();
  vi.setSystemTime(Date.now() + 61 * MINUTE);
  expect(await recall()).toBeNull();
});

test.each([
  [299, true],
  [300, false],
])('that a comparison of %i files from the API is whole is %s', async (length, isComplete) => {
  const files = Array.from({ length }, (_, at) => ({ filename: `${at}.js`, status: 'added' }));
  const commits = [{ sha: OTHER }, { sha: HEAD }];
  const { ask } = fakeServices(() => ({ merge_base_commit: { sha: BASE }, commits, files }));
  const { data } = await ask('comparedFiles', { owner: 'acme', repo: 'shop', range: 'main...fix/it' });
  expect(data).toMatchObject({ mergeBase: BASE, head: HEAD, isComplete });
});
