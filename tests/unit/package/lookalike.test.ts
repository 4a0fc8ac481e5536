import { expect, test, vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { addDays } from '@/utils/lib/days';
import { fakeNpm } from '../../support/fake-npm';
import { fakeServices } from '../../support/fake-services';
import { kindsOf, project, reviewsOf } from '../pull/support';

vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => ['lodash'] }));
vi.mock('@/entrypoints/background/health/replacement', () => ({ readReplacement: async () => null }));

function servicesWith(daily: number | null) {
  return fakeServices((url, body) => {
    if (url.host !== 'api.npmjs.org') return fakeNpm()(url, body);
    if (daily === null) throw new FailureError({ kind: 'service-fault', service: 'downloads' });
    const downloads = Array.from({ length: 365 }, (_, at) => ({
      day: addDays('2025-01-01', at),
      downloads: daily,
    }));
    return { package: 'lodahs', start: '2025-01-01', end: '2025-12-31', downloads };
  });
}

test.each([
  [4000, false],
  [3000, true],
  [null, true],
])('with %s downloads a day, every surface agrees that it is a look-alike: %s', async (daily, isFlagged) => {
  const { ask } = servicesWith(daily);
  const [name, version] = ['lodahs', '1.0.0'];
  const view = await ask('package', { name, version });
  const health = await ask('packageAlternatives', { name });
  const pull = await ask('pullReleases', {
    wanted: [{ name, spec: version, needsDate: true, isSuspect: true }],
  });
  const [review] = await reviewsOf(project({}), project({ lodahs: version }), {
    'lodahs@1.0.0': pull.data[0].release,
  });
  expect([
    kindsOf(view.data).includes('lookalike'),
    health.data.lookalike === 'lodash',
    kindsOf(review).includes('lookalike'),
  ]).toEqual([isFlagged, isFlagged, isFlagged]);
});

test('an ordinary name costs no request for its downloads', async () => {
  const { ask, asked } = servicesWith(0);
  await ask('package', { name: 'ordinary', version: '1.0.0' });
  expect(asked.map(({ host }) => host)).not.toContain('api.npmjs.org');
});
