import { cleanup, render } from '@testing-library/preact';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { RepositoryPackages } from '@/components/repository/RepositoryPackages';
import { useRepository } from '@/components/repository/use-repository';
import { FailureError } from '@/utils/domain/failure/failure';
import { askHandlers } from '../../support/ask-handlers';
import { fakeRepository, monorepoOf, rootOf } from '../../support/fake-repository';

vi.mock('@/utils/protocol/ask');
vi.mock('@/components/package/use-row-facts', async (original) => ({
  ...(await original()),
  useRowFacts: () => ({ get: () => ({}), all: new Map() }),
}));
vi.mock('@/components/package/PackageRows', () => ({ PackageRows: () => <ul /> }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  cleanup();
  vi.useRealTimers();
});

const names = Array.from({ length: 150 }, (_, at) => `@shop/p${at}`);

function show({ isSearchDown = false } = {}) {
  const files = monorepoOf(names);
  const { github, source, tree } = fakeRepository(files);
  const context = rootOf(files);
  const services = askHandlers(({ host, pathname }) => {
    if (host === 'api.github.com') return tree;
    if (pathname.endsWith('/latest')) {
      const name = decodeURIComponent(pathname.slice(1, -'/latest'.length));
      return { name, version: '1.0.0', repository: `acme/${context.place.repo}` };
    }
    if (isSearchDown) throw new FailureError({ kind: 'service-fault', service: 'search' });
    const downloads = { weekly: 10, monthly: 40 };
    return { objects: names.map((name) => ({ package: { name }, downloads })), total: names.length };
  });
  const View = () => <RepositoryPackages of={useRepository(context, () => source)} />;
  const { container } = render(<View />);
  async function until(isMet: () => boolean, eachStep = () => {}) {
    for (let step = 0; step < 5000 && !isMet(); step++) {
      await vi.advanceTimersByTimeAsync(100);
      // The list's code loads in real time, which the fake clock would outrun.
      await vi.dynamicImportSettled();
      eachStep();
    }
    expect(isMet()).toBe(true);
  }
  return { github, services, container, until };
}

test('a partial list says so, has no totals, and stays on screen until it is whole', async () => {
  const { github, container, until } = show();
  github.allowance = 60;
  await until(() => container.querySelector('ul') !== null);
  const list = container.querySelector('ul');
  expect(container.textContent).toContain('Partial list. Workspaces read: 59 of 150');
  expect(container.textContent).toContain('59 packages so far');
  expect(container.textContent).toContain('GitHub asks for a pause');

  setTimeout(() => setInterval(() => github.allowance++, 1000), 30_000);
  const isPartial = () => container.textContent.includes('Partial list');
  await until(
    () => !isPartial(),
    () => expect(container.querySelector('[data-stat]') === null).toBe(isPartial()),
  );
  await until(() => container.textContent.includes('Weekly total≈1,500Monthly total≈6,000'));
  expect(container.querySelector('ul')).toBe(list);
  expect(container.textContent).not.toContain('pause');
});

test.each([false, true])('exact counts are asked for only if search fails (%s)', async (isSearchDown) => {
  const { services, container, until } = show({ isSearchDown });
  await until(() => container.querySelector('ul') !== null);
  expect(services.asked.some(({ host }) => host === 'api.npmjs.org')).toBe(isSearchDown);
  expect(container.textContent.includes('≈')).toBe(!isSearchDown);
});
