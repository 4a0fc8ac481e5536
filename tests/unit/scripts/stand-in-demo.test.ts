import { npmHighImpact } from 'npm-high-impact';
import semver from 'semver';
import { expect, test } from 'vitest';
import { setFormatLocale } from '@/utils/lib/format';
import { describeSurface } from '../../../scripts/demo/describe-surface.ts';
import { buildDemoWorld } from '../../../scripts/demo/world/index.ts';
import { FLAGSHIP, GIANT, MAINTAINER, ORG } from '../../../scripts/demo/world/names.ts';
import { latestOf, maintainersOf, publishedAt } from '../../../scripts/stand-in/world/world.ts';

setFormatLocale('en-US');
const world = buildDemoWorld();

test('no sample bears a popular real name', () => {
  expect(npmHighImpact).toContain('semver');
  expect(npmHighImpact.filter((name) => world.packages.has(name))).toEqual([]);
});

test('the figures are the same in every run', () => {
  const weekly = (source) => [...source.packages.keys()].map((name) => source.recentDownloads(name, 7));
  expect(weekly(buildDemoWorld())).toEqual(weekly(world));
  expect(world.recentDownloads(FLAGSHIP, 7)).toBeGreaterThan(1e6);
});

test('one sample is as large as the web’s largest', () => {
  expect(GIANT).toHaveLength(60);
  expect(String(world.recentDownloads(GIANT, 7))).toHaveLength(10);
  expect(maintainersOf(world.packages.get(GIANT))).toHaveLength(12);
});

test('the owners have their packages', () => {
  expect(world.packagesOfUser(MAINTAINER)).toHaveLength(41);
  expect(world.packagesOfOrg(ORG)).toHaveLength(8);
});

test('counts by version add up to the week, dates rise, and dependencies resolve', () => {
  for (const [name, entry] of world.packages) {
    if (!world.isCounted(name)) continue;
    const sum = Object.values(entry.versionDownloads).reduce((a, b) => a + b);
    expect(sum, name).toBe(world.recentDownloads(name, 7));
    const dates = Object.keys(entry.packument.versions).map((version) => publishedAt(entry, version));
    expect(dates, name).toEqual(dates.toSorted());
    const { dependencies, peerDependencies, optionalDependencies } = latestOf(entry);
    for (const [other, range] of Object.entries({
      ...dependencies,
      ...peerDependencies,
      ...optionalDependencies,
    })) {
      const versions = Object.keys(world.packages.get(other).packument.versions);
      expect(semver.maxSatisfying(versions, range), `${name} needs ${other}`).not.toBeNull();
    }
  }
});

test('the tour words what it read', () => {
  const stats = {
    'weekly-downloads': '12345',
    trend: '0.097',
    'major-share': '0.57977',
    published: '2026-01-02T03:04:05Z',
    version: '1.0.0',
  };
  const surface = {
    stats: { 'package-count': '1' },
    flags: [],
    packages: [{ name: 'a', stats, flags: ['deprecated'] }],
  };
  expect(describeSurface(surface)).toEqual([
    'package-count 1',
    'a: weekly-downloads 12,345, trend +9.7%, major-share 58%, published 2026-01-02, version 1.0.0, [deprecated]',
  ]);
});

test.each([
  ['size-change', '380884', 'changed', '+381 kB'],
  ['size-change', '-2500', 'removed', '-2.5 kB'],
  ['size-change', '0.25', undefined, '+25%'],
  ['size-change', '2', undefined, '+200%'],
  ['unpacked-size', '186000', undefined, '186 kB'],
  ['cache-size', '1500000', undefined, '1.5 MB'],
  ['unseen-changes', '4', undefined, '4'],
  ['adoption-since', '2025-06-01T00:00:00.000Z', undefined, '2025-06-01'],
])('the tour prints %s %s in its own unit', (stat, value, change, text) => {
  const packages = [{ name: 'a', change, stats: { [stat]: value }, flags: [] }];
  expect(describeSurface({ stats: {}, flags: [], packages })).toEqual([`a: ${stat} ${text}`]);
});
