import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { clearKeptTarballs, keepTarball, keptTarballBytes, readKeptTarball } from '@/utils/store/tarballs';

afterEach(() => vi.useRealTimers());

test('the oldest tarball makes room for a new one', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  for (const id of ['c', 'b', 'a']) {
    vi.advanceTimersByTime(1);
    await keepTarball(id, new Uint8Array(20_000_000));
  }
  await keepTarball('huge', new Uint8Array(50_000_001));
  expect(await keptTarballBytes()).toBe(40_000_000);
  expect(await readKeptTarball('c')).toBeNull();
  expect((await readKeptTarball('a')).length).toBe(20_000_000);
  await clearKeptTarballs();
  expect(await keptTarballBytes()).toBe(0);
});
