import { describe, expect, test } from 'vitest';
import { newsText } from '@/components/watchlist/news-text';
import { addChanges, boundChanges, MOST_CHANGES, unseenChanges } from '@/utils/domain/watchlist/changes';
import { dueRun, isQueued, newRun } from '@/utils/domain/watchlist/check-run';
import { blankOwner, blankRecord, detectChanges, ownerNews } from '@/utils/domain/watchlist/detect-changes';
import { downloadLevel } from '@/utils/domain/watchlist/download-level';
import { DAY, HOUR } from '@/utils/lib/days';
import { days, END, marked } from '../../support/series';

/** The news of each check in turn. */
function newsOf(...sightings) {
  let record = blankRecord('alpha');
  return sightings.flatMap((snapshot) => {
    const seen = detectChanges(record, snapshot);
    record = seen.record;
    return seen.news;
  });
}

/** Checks once a day, from the 84th day on. */
function dailyNews(own: number[], reference: number[]) {
  const sightings = own.slice(84).map((_, index) => {
    const npm = reference.slice(0, 85 + index);
    return {
      downloads: downloadLevel(marked(own.slice(index + 1, 85 + index), npm), { end: END, counts: npm }),
    };
  });
  return newsOf(...sightings);
}

const dip = (usual: number, during: number, length: number) => [
  ...days(100, usual),
  ...days(length, during),
  ...days(80 - length, usual),
];
const CALM = days(180, 1_000_000);

describe('downloads', { timeout: 60_000 }, () => {
  test.each([
    ['falls with npm', 600],
    ['falls much further than npm', 50],
    ['does not fall', 1000],
    ['booms', 3000],
  ])('a holiday raises nothing for a package that %s', (_, during) => {
    expect(dailyNews(dip(1000, during, 14), dip(1_000_000, 600_000, 14))).toEqual([]);
  });

  test('starring in a holiday raises nothing when it ends', () => {
    const holiday = (usual, during) => [...days(75, usual), ...days(14, during), ...days(60, usual)];
    expect(dailyNews(holiday(1500, 300), holiday(1_000_000, 500_000))).toEqual([]);
  });

  test('days that npm failed to count raise nothing', () => {
    expect(dailyNews(dip(1500, 0, 9), dip(1_000_000, 0, 9))).toEqual([]);
    expect(dailyNews(dip(1500, 0, 9), CALM)).toEqual([]);
    expect(dailyNews(dip(1500, 1500, 9), dip(1_000_000, 0, 9))).toEqual([]);
  });

  test('a spike raises nothing', () => {
    expect(dailyNews(dip(1000, 500_000, 2), CALM)).toEqual([]);
  });

  test('a lasting rise is one milestone and one turn', () => {
    expect(dailyNews([...days(100, 1000), ...days(80, 2000)], CALM)).toEqual([
      { kind: 'milestone', weekly: 10_000 },
      { kind: 'trend', change: expect.closeTo(6 / 28) },
    ]);
  });

  test('a lasting fall is told once, also when it begins in a holiday', () => {
    const own = [...days(100, 1000), ...days(80, 400)];
    expect(dailyNews(own, CALM).map(({ kind }) => kind)).toEqual(['trend']);
    expect(dailyNews(own, dip(1_000_000, 600_000, 10)).map(({ kind }) => kind)).toEqual(['trend']);
  });
});

describe('facts', () => {
  const at = (version: string, deprecated: string | null = null) => ({ release: { version, deprecated } });
  const team = (source: string, ...names: string[]) => ({ maintainers: { source, names } });
  const advisory = (id: string, fixed: string | null, more = {}) => ({
    id,
    aliases: [],
    summary: null,
    severity: 'high',
    malicious: false,
    withdrawn: false,
    affected: [{ name: 'alpha', versions: [], ranges: [{ introduced: '0', fixed, lastAffected: null }] }],
    ...more,
  });
  const listing = (old: string[], ...added) => ({
    ...at('2.0.0'),
    advisories: {
      ids: [...old, ...added.map(({ id }) => id)],
      added,
      earlier: old.map((id) => advisory(id, null)),
    },
  });

  test('neither the first sight nor a part that failed is news', () => {
    const whole = { ...listing(['A']), ...at('2.0.0', 'Old'), ...team('current', 'a') };
    expect(newsOf({}, whole, {}, team('current'), whole)).toEqual([]);
  });

  test('a change during a failed check is told afterwards', () => {
    expect(newsOf(at('1.0.0'), {}, at('1.1.0', 'Old'), at('1.1.0', 'Old'), { release: null })).toEqual([
      { kind: 'release', from: '1.0.0', to: '1.1.0' },
      { kind: 'deprecated', version: '1.1.0', message: 'Old' },
      { kind: 'unpublished' },
    ]);
  });

  test('maintainers compare only within one source, in any order', () => {
    expect(
      newsOf(
        team('release', 'z'),
        team('current', 'a', 'b'),
        team('current', 'b', 'a'),
        team('current', 'b', 'c'),
      ),
    ).toEqual([{ kind: 'maintainers', added: ['c'], removed: ['a'] }]);
  });

  test('an advisory is told once, and says whether it covers the latest version', () => {
    const news = newsOf(
      listing([]),
      listing([], advisory('A', '2.0.0'), advisory('B', null)),
      listing(['A', 'B'], advisory('C', null, { aliases: ['B'] }), advisory('D', null, { withdrawn: true })),
    );
    expect(news.map(({ id, affects }) => [id, affects])).toEqual([
      ['A', null],
      ['B', '2.0.0'],
    ]);
  });

  test('an owner’s packages compare only between whole lists', () => {
    const owner = (isWhole: boolean, ...packages: string[]) => ({ ...blankOwner('acme'), isWhole, packages });
    expect(ownerNews(owner(true, 'a', 'b'), owner(false, 'a'))).toEqual([]);
    expect(ownerNews(owner(true, 'a', 'b'), owner(true, 'a', 'c'))).toEqual([
      { name: 'c', news: { kind: 'joined' } },
      { name: 'b', news: { kind: 'left' } },
    ]);
  });
});

describe('the list of changes', () => {
  const change = (name: string, news, more = {}) => ({
    name,
    owner: null,
    at: '2026-09-10T00:00:00.000Z',
    seen: false,
    news,
    ...more,
  });
  const release = (from: string, to: string, name = 'alpha') => change(name, { kind: 'release', from, to });

  test('joins unseen releases, but not one that was taken back', () => {
    expect(addChanges([release('1.0.0', '1.1.0')], [release('1.1.0', '1.2.0')])).toEqual([
      release('1.0.0', '1.2.0'),
    ]);
    const back = addChanges([release('1.0.0', '1.1.0')], [release('1.1.0', '1.0.0')]);
    expect(back.map((entry) => newsText(entry).label)).toEqual(['Rolled back', 'Release']);
  });

  test('keeps a grave change through a flood of releases', () => {
    const grave = change('alpha', { kind: 'unpublished' }, { at: '2026-01-01T00:00:00.000Z' });
    const flood = days(MOST_CHANGES, 0).map((_, index) => release('1.0.0', '1.0.1', `p${index}`));
    const kept = boundChanges([...flood, grave]);
    expect([kept.length, kept.at(-1)]).toEqual([MOST_CHANGES, grave]);
  });

  test('counts what is unseen and still watched', () => {
    const gone = { kind: 'unpublished' };
    const all = [
      change('a', gone),
      change('a', gone, { seen: true }),
      change('b', gone, { owner: 'o' }),
      change('c', gone),
    ];
    expect(unseenChanges(all, { package: ['a'], owner: ['o'] }, null)).toHaveLength(2);
  });
});

describe('a round', () => {
  const start = 100 * DAY;
  const done = { ...newRun(start), finishedAt: start };
  const tried = (problem: string | null) => ({
    ...blankRecord('a'),
    lastTry: { round: start, attempt: 0, problem },
  });

  test('is due once a day, and when the clock was set back', () => {
    expect(dueRun(done, start + DAY - 1)).toBeNull();
    expect(dueRun(done, start + DAY)).toEqual(newRun(start + DAY));
    expect(dueRun(done, start - 1)).toEqual(newRun(start - 1));
  });

  test('resumes with what it has not tried', () => {
    const round = dueRun(newRun(start), start + 5 * HOUR);
    expect([blankRecord('b'), tried(null), tried('Down')].map((record) => isQueued(record, round))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('tries only the failed checks again, an hour later', () => {
    const failed = { ...done, problem: 'Down' };
    expect(dueRun(failed, start + HOUR - 1)).toBeNull();
    const round = dueRun(failed, start + HOUR);
    expect([tried(null), tried('Down')].map((record) => isQueued(record, round))).toEqual([false, true]);
  });
});
