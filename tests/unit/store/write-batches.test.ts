import { afterEach, expect, test, vi } from 'vitest';
import { WriteBatches } from '@/utils/store/write-batches';

afterEach(() => void vi.useRealTimers());

function batches() {
  const written = [];
  return { written, writes: new WriteBatches(async (entries) => void written.push(entries)) };
}

test('a lone write is not held back, and a flood shares a few transactions', async () => {
  vi.useFakeTimers();
  const { written, writes } = batches();
  void writes.add([['first', 0]]);
  await vi.advanceTimersByTimeAsync(1);
  expect(written).toHaveLength(1);
  for (let at = 0; at < 1000; at++) {
    void writes.add([[`key ${at}`, at]]);
    await vi.advanceTimersByTimeAsync(5);
  }
  await vi.runAllTimersAsync();
  expect(written.flat()).toHaveLength(1001);
  expect(written.length).toBeLessThan(60);
});

test('other work keeps its place among the writes', async () => {
  const { written, writes } = batches();
  void writes.add([['a', 1]]);
  void writes.add([['a', 2]]);
  void writes.enqueue(async () => written.push('clear'));
  await writes.add([['b', 3]]);
  expect(written).toEqual([[['a', 2]], 'clear', [['b', 3]]]);
});
