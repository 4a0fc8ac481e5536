import { act, cleanup, fireEvent, render } from '@testing-library/preact';
import { afterEach, expect, test, vi } from 'vitest';
import { PackageWidget } from '@/components/package/PackageWidget';
import { fakeBackground } from '../../support/fake-background';
import { FIRST, SECOND, servicesWith } from '../../unit/advisories/support';

vi.mock('@/components/downloads/YearChart', () => ({ YearChart: () => null }));

afterEach(cleanup);

test('a fix that would exceed the budget is named once the details open, and no other before', async () => {
  Element.prototype.scrollIntoView = () => {};
  const ports = fakeBackground();
  const services = servicesWith([FIRST, { ...SECOND, introduced: '4.17.21' }]);
  const { container, getByText } = render(<PackageWidget name="alpha" version="4.17.20" />);
  const reply = (question: string, update: unknown) =>
    act(() => ports.findLast((port) => port.question === question).send(update));
  const answerAdvisories = async () => {
    const { params } = ports.findLast(({ question }) => question === 'advisories');
    await reply('advisories', await services.ask('advisories', params));
  };
  const flag = () => container.querySelector('[data-flag=vulnerable]').textContent;

  const release = { name: 'alpha', version: '4.17.20', published: null };
  await reply('package', { data: { status: 'found', release, flags: [] }, done: true });
  await reply('downloads', { data: null, done: true });
  await answerAdvisories();
  expect(flag()).not.toMatch(/Fixed in/);
  expect(services.asked.filter(({ host }) => host === 'api.osv.dev')).toHaveLength(1);

  fireEvent.click(getByText('Size and exposure'));
  expect(flag()).toMatch(/1 advisory/);
  await answerAdvisories();
  expect(flag()).toMatch(/Fixed in 4\.18\.0/);
});
