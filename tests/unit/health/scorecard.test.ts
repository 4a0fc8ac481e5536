import { expect, test } from 'vitest';
import { repositoryCounts } from '@/utils/sources/deps-dev';
import { readRecording, sharedTest } from '../../support/shared';

async function scorecardIn(reply) {
  const [project] = await repositoryCounts.load([{ owner: 'a', repo: 'b' }], async ({ parse }) =>
    parse(reply),
  );
  return project.scorecard;
}

test.each([undefined, 'x', { checks: [] }, { checks: [{ score: 1 }] }])(
  '%j is no scorecard',
  async (scorecard) => {
    expect(await scorecardIn({ projectKey: { id: 'x' }, scorecard })).toBeNull();
  },
);

test('a check with no result has no score, which is not 0', async () => {
  const checks = [-1, 0, 11, undefined].map((score) => ({ name: 'A', score }));
  const scorecard = await scorecardIn({ projectKey: { id: 'x' }, scorecard: { checks } });
  expect(scorecard.checks.map(({ score }) => score)).toEqual([null, 0, null, null]);
});

sharedTest('a recorded reply gives its date and its checks', async () => {
  const { date, checks } = await scorecardIn(readRecording('deps-dev/project.pallets__flask.json'));
  expect(date).toBe('2026-08-24T00:00:00.000Z');
  expect(checks.map(({ score }) => score)).toEqual([0, 10, 0]);
  expect(checks[0].reason).toMatch(/2\/25 \w+ \w+$/);
});
