import { cleanup, render } from '@testing-library/preact';
import { afterEach, expect, test, vi } from 'vitest';
import { useWorkspaceDownloads } from '@/components/repository/use-workspace-downloads';
import { Workspaces } from '@/components/repository/Workspaces';
import { figuresOf } from '@/utils/domain/downloads/figures';
import { days, marked } from '../../support/series';

vi.mock('@/components/repository/use-workspace-downloads');
vi.mock('@/components/package/use-row-facts', () => ({
  useRowFacts: () => ({ get: () => ({}), all: new Map() }),
}));
vi.mock('@/components/package/PackageRows', () => ({ PackageRows: () => null }));

afterEach(cleanup);

test.each([
  ['counted', days(60, 100), ['1,400', '6,000']],
  ['not counted by npm', [...days(60, 100), ...days(7, 0)], ['Not counted', '4,600']],
  ['truly without downloads', [...days(60, 1), ...days(7, 0)], ['0', '46']],
])('a monorepo’s totals when the week is %s', (_, counts, expected) => {
  vi.mocked(useWorkspaceDownloads).mockReturnValue({
    get: () => ({ figures: figuresOf(marked(counts), null) }),
    load: {},
  });
  const packages = ['a', 'b'].map((name) => ({ local: { name }, latest: { version: '1.0.0' } }));
  const { container } = render(<Workspaces packages={packages} isWhole />);
  const textOf = (span: string) => container.querySelector(`[data-stat=${span}-downloads]`).textContent;
  expect(['weekly', 'monthly'].map(textOf)).toEqual(expected);
});
