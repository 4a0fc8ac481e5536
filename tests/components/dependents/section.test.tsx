import { act, cleanup, fireEvent, render } from '@testing-library/preact';
import { afterEach, expect, test } from 'vitest';
import { DependentsSection } from '@/components/dependents/DependentsSection';
import { RouteContext } from '@/components/hooks/use-route';
import { fakeBackground } from '../../support/fake-background';

afterEach(cleanup);

const CHECKED = { ok: true, value: null };
const dependent = (name: string, isStuck: boolean | null = false) => ({
  name,
  version: '1.0.0',
  published: null,
  requirements: [{ range: '1', kind: 'direct', alias: null, gets: null, isStuck, isBehind: false }],
});
const pageOf = (dependents: object[], rest = {}) => ({
  dependents,
  omitted: [],
  hasMore: false,
  advisories: CHECKED,
  ...rest,
});

function show() {
  const ports = fakeBackground();
  const view = render(
    <RouteContext.Provider value={{ params: {} }}>
      <DependentsSection name="lib" />
    </RouteContext.Provider>,
  );
  return {
    ...view,
    text: () => view.container.textContent,
    rows: () => [...view.container.querySelectorAll('[data-dependent]')].map((row) => row.dataset.dependent),
    send: (update: object, asked = 'dependentsPage') =>
      act(() => ports.findLast(({ question }) => question === asked).send({ done: true, ...update })),
  };
}

test('it says that none is stuck only on fresh advisories', () => {
  const { send, text, container } = show();
  for (const update of [
    { data: pageOf([dependent('a', null)], { advisories: null }) },
    { data: pageOf([dependent('a')]), staleSince: 1 },
  ]) {
    send({ ...update, done: false });
    expect(text()).toContain('None is known to be stuck.');
    expect(text()).not.toContain('Stuck (0)');
    expect(container.querySelector('[data-checking]')).not.toBeNull();
  }
  send({ data: pageOf([dependent('a')]) });
  expect(text()).toContain('Of the 1 that ecosyste.ms lists, 1 is confirmed. None is stuck.');
  expect(container.querySelector('[data-checking]')).toBeNull();
});

test('with OSV off, the rows show, and it says what was not checked', () => {
  const { send, text, rows } = show();
  const advisories = { ok: false, failure: { kind: 'disabled', service: 'osv' } };
  send({ data: pageOf([dependent('a', null)], { advisories }) });
  expect(rows()).toEqual(['a']);
  expect(text()).toMatch(/None is known to be stuck\..*more may be stuck\. OSV is turned off/);
});

test('a later page may fail alone, and a package on two pages counts once', () => {
  const { send, text, rows, getByText } = show();
  send({ data: pageOf([dependent('a')], { hasMore: true, omitted: [{ name: 'd', why: 'development' }] }) });
  fireEvent.click(getByText('Check the next 25'));
  send({ failure: { kind: 'service-fault', service: 'ecosystems' } });
  expect(rows()).toEqual(['a']);
  expect(text()).toMatch(/Of the 2 most downloaded.*This list is incomplete\. ecosyste\.ms failed/);

  fireEvent.click(getByText('Retry'));
  send({ data: pageOf([dependent('a'), dependent('b')], { omitted: [{ name: 'd', why: 'development' }] }) });
  expect(rows()).toEqual(['a', 'b']);
  expect(text()).toContain('Left out: 1 that needs it only for development.');
});

test.each([
  [
    { failure: { kind: 'offline', service: 'ecosystems' } },
    'No list of dependents. ecosyste.ms cannot be reached',
  ],
  [{ data: null }, 'ecosyste.ms has no record'],
  [{ data: pageOf([]) }, 'ecosyste.ms lists no dependents.'],
])('without a list, the count from search stays', (update, message) => {
  const { send, text, container } = show();
  send({ data: 12 }, 'packageDependents');
  send(update);
  expect(text()).toContain(message);
  expect(container.querySelector('[data-stat="dependents"]').getAttribute('value')).toBe('12');
});
