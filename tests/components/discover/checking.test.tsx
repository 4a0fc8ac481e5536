import { act, cleanup, render } from '@testing-library/preact';
import { afterEach, expect, test, vi } from 'vitest';
import { Newest } from '@/components/discover/lists';
import { fakeBackground } from '../../support/fake-background';

vi.mock('@/components/hooks/use-on-screen', () => ({ useVisibleRows: () => new Set(['a']) }));
afterEach(cleanup);

test('a row on the app’s home says that it is being checked until its advisories are in', () => {
  const ports = fakeBackground();
  const { container } = render(<Newest of={{ data: [{ name: 'a' }], done: true }} />);
  const isCheckingAfter = (findings: [] | null, done: boolean) => {
    const [asked] = ports[0].params.packages;
    const row = { asked, release: { version: '1.0.0' }, flags: [], findings, isHistoryChecked: true };
    act(() => ports[0].send({ data: [row], done }));
    return container.querySelector('[data-package="a"] [data-checking]') !== null;
  };
  expect(isCheckingAfter(null, false)).toBe(true);
  expect(isCheckingAfter([], true)).toBe(false);
});
