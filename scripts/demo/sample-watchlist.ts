import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Page } from 'puppeteer-core';
import type { ExtensionBrowser } from '../browsers/launch.ts';
import { addDays, daysAgo } from '../stand-in/world/days.ts';
import { maintainersOf, publishedAt, type World } from '../stand-in/world/world.ts';
import { shareByVersion } from './world/generate.ts';
import { HIJACKED } from './world/hijack.ts';
import { buildDemoWorld } from './world/index.ts';
import { FLAGSHIP, ORG } from './world/names.ts';

const FILE = resolve(import.meta.dirname, '../../.output/sample-watchlist.json');
const WEEKS = 78;

/** A package's stable versions that were out by that time, oldest first. */
function releasesBy(world: World, name: string, time: string): string[] {
  const entry = world.packages.get(name);
  return Object.keys(entry?.packument.versions ?? {}).filter(
    (version) => entry && !version.includes('-') && (publishedAt(entry, version) ?? '') <= time,
  );
}

/** Users take months to move to a new major, and land on the flagship's shares of today. */
function flagshipWeeks(world: World): object[] {
  return Array.from({ length: WEEKS }, (_, index) => {
    const end = addDays(world.lastCountedDay, 7 * (index - WEEKS));
    const days = Array.from({ length: 7 }, (_, age) => world.downloadsOn(FLAGSHIP, addDays(end, -age)));
    const total = days.reduce((sum, count) => sum + count, 0);
    const versions = new Map<string, number>();
    const majors = new Map<string, number>();
    const lags = Array.from({ length: 20 }, (_, week) => week * 7);
    for (const lag of lags) {
      const known = releasesBy(world, FLAGSHIP, addDays(end, -lag));
      for (const [version, count] of Object.entries(
        shareByVersion(Math.floor(total / lags.length), known, 0.42),
      )) {
        const [major = ''] = version.split('.');
        versions.set(version, (versions.get(version) ?? 0) + count);
        majors.set(major, (majors.get(major) ?? 0) + count);
      }
    }
    const top = (counts: Map<string, number>): [string, number][] =>
      [...counts].sort((a, b) => b[1] - a[1]).slice(0, 12);
    const counted = [...majors.values()].reduce((sum, count) => sum + count, 0);
    const missing = days.filter((count) => count === 0).length;
    return { end, total: counted, missing, majors: top(majors), versions: top(versions) };
  });
}

/** An export as of two weeks ago. It holds no changes: the extension finds them when it checks. */
function sampleExport(world: World): object {
  const checkedAt = daysAgo(14);
  const seen = (name: string, differences: object = {}): object => ({
    name,
    checkedAt,
    latest: { version: releasesBy(world, name, checkedAt).at(-1), deprecated: false },
    maintainers: null,
    advisories: null,
    weekly: null,
    milestone: null,
    trend: 'steady',
    ...differences,
  });
  const hijacked = world.packages.get('tintwhistle');
  const team = [...(hijacked ? maintainersOf(hijacked) : []), 'sample-founder'];
  const packages = [
    seen(FLAGSHIP),
    seen('marrowmark', { milestone: 100_000 }),
    seen('fetchmarten'),
    seen(HIJACKED.name),
    seen('yarrowconf', { advisories: [] }),
    seen('tintwhistle', {
      advisories: [],
      maintainers: { source: 'current', names: team, dueAt: checkedAt },
    }),
  ];
  return {
    app: 'packglance',
    format: 1,
    stars: {
      package: [FLAGSHIP, 'marrowmark', 'fetchmarten', 'yarrowconf', 'tintwhistle', HIJACKED.name],
      owner: [ORG],
    },
    packages,
    adoption: [{ name: FLAGSHIP, weeks: flagshipWeeks(world) }],
  };
}

/** Opens the watchlist, and imports the sample as a user would, unless that was done before. */
export async function openSampleWatchlist(browser: ExtensionBrowser): Promise<Page> {
  mkdirSync(dirname(FILE), { recursive: true });
  writeFileSync(FILE, JSON.stringify(sampleExport(buildDemoWorld())));
  const page = await browser.open('app.html?view=watchlist');
  await (await page.waitForSelector('input[type=file]'))?.uploadFile(FILE);
  await page.waitForSelector('[data-import-preview]');
  await page.click('[data-import-preview] .controls button');
  await page.waitForSelector('[data-import-preview]', { hidden: true });
  await page.evaluate(() => scrollTo(0, 0));
  return page;
}
