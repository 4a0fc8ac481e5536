import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { ValiError } from 'valibot';
import { describe, expect, test } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { affects } from '@/utils/domain/advisories/advisory';
import { readImport } from '@/utils/domain/import-export/read-import';
import { UnreadableFile } from '@/utils/domain/manifest/unreadable-file';
import { isPackageName } from '@/utils/domain/package/names';
import { parseRepository } from '@/utils/domain/repository/address';
import { dependencyGraph, provenanceSources, publishTime, repositoryCounts } from '@/utils/sources/deps-dev';
import { lastYear, versionCounts } from '@/utils/sources/downloads';
import { dependentListing } from '@/utils/sources/ecosystems';
import { parseFeed } from '@/utils/sources/feed';
import { manifestTree, repositoryIdentity } from '@/utils/sources/github';
import { pullFiles } from '@/utils/sources/github-pull';
import { advisories, advisoryIds, parseAdvisory } from '@/utils/sources/osv';
import { ownerPackages, versionList } from '@/utils/sources/registry';
import { searchPage } from '@/utils/sources/search';
import { damaged } from '../../support/damage.ts';
import { command } from '../watchlist/support.ts';

const RUNS = { seed: 12, numRuns: 200 };
const key = { name: 'a', version: '1.0.0' };
const commit = { sha: 'a'.repeat(40) };
const range = {
  package: 'a',
  start: '2026-01-01',
  end: '2026-01-02',
  downloads: ['2026-01-01', '2026-01-02'].map((day) => ({ day, downloads: 5 })),
};
const recordOf = (events: object[]) => ({
  id: 'GHSA-1',
  aliases: ['CVE-1'],
  database_specific: { severity: 'HIGH', cwe_ids: ['CWE-1'] },
  affected: [{ package: { name: 'a', ecosystem: 'npm' }, ranges: [{ type: 'SEMVER', events }] }],
});
const record = recordOf([{ introduced: '0' }, { fixed: '2.0.0' }]);
const version = {
  versionKey: key,
  publishedAt: '2020-01-01T00:00:00Z',
  attestations: [{ sourceRepository: 'https://github.com/a/b', verified: true }],
};
const hit = {
  package: { ...key, description: 'x', date: '2020-01-01T00:00:00Z', maintainers: [{ username: 'u' }] },
  downloads: { weekly: 1, monthly: 4 },
  dependents: '12',
};
const files = [{ filename: 'b', status: 'renamed', previous_filename: 'a' }];

const SOURCES = [
  [lastYear, ['a'], range],
  [lastYear, ['a', 'b', 'c'], { a: range, b: range, c: null }],
  [versionCounts, ['a'], { downloads: { '1.0.0': 5, '2.0.0': 7 } }],
  [searchPage, [{ text: 'aa', from: 0, size: 2 }], { total: 2, objects: [hit, hit] }],
  [ownerPackages, ['u'], { a: 'write', '@s/b': 'read' }],
  [versionList, ['a'], { name: 'a', 'dist-tags': { latest: '1.0.0' }, versions: { '1.0.0': {} } }],
  [advisories, [key], { vulns: [record] }],
  [advisories, [{ name: 'a', version: null }], { vulns: [record] }],
  [advisoryIds, [key, key], { results: [{ vulns: [{ id: 'GHSA-1' }] }, {}] }],
  [
    dependentListing,
    [{ name: 'a', page: 1 }],
    [{ name: 'b', latest_release_number: '1.0.0', latest_release_published_at: version.publishedAt }],
  ],
  [publishTime, [key], version],
  [provenanceSources, [key], version],
  [
    dependencyGraph,
    [key],
    { nodes: [{ versionKey: key }, { versionKey: key }], edges: [{ fromNode: 0, toNode: 1 }] },
  ],
  [
    repositoryCounts,
    [{ owner: 'a', repo: 'b' }],
    {
      projectKey: { id: 'x' },
      starsCount: 3,
      openIssuesCount: 0,
      scorecard: { checks: [{ name: 'a', score: 3, reason: 'b' }] },
    },
  ],
  [
    manifestTree,
    [{ repository: 'a/b', ref: 'c' }],
    { tree: [{ path: 'x/package.json', type: 'blob' }], truncated: false },
  ],
  [repositoryIdentity, ['a/b'], { full_name: 'A/b', parent: { full_name: 'c/b' } }],
  [
    pullFiles,
    [{ owner: 'a', repo: 'b', number: 1 }],
    { base: commit, head: commit, merge_base_commit: commit, files },
  ],
].map(([resource, keys, sound]) => ({ kind: resource.kind, resource, keys, sound }));

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(numbersIn) : [];
}

test.each(SOURCES)('a damaged reply for $kind is refused, or gives sound values', async (source) => {
  const load = (reply: unknown) => source.resource.load(source.keys, async ({ parse }) => parse(reply));
  expect((await load(source.sound))[0]).not.toBeNull();
  const property = fc.asyncProperty(damaged(source.sound), async (reply) => {
    const values = await load(reply).catch((error) => {
      // Refused on purpose, and not by a crash.
      if (!(error instanceof ValiError)) expect(error.message).toMatch(/^(The|A day|No hit) /);
    });
    if (!values) return;
    expect(values).toHaveLength(source.keys.length);
    expect(JSON.parse(JSON.stringify(values))).toStrictEqual(values);
    expect(numbersIn(values).filter((number) => !Number.isSafeInteger(number) || number < 0)).toEqual([]);
  });
  await fc.assert(property, RUNS);
});

describe('OSV', () => {
  test('says "clean" only with an empty reply or an empty list', async () => {
    const property = fc.asyncProperty(damaged({ vulns: [record] }), async (reply) => {
      const [found] = await advisories.load([key], async ({ parse }) => parse(reply)).catch(() => []);
      if (found?.length === 0) expect([{}, { vulns: [] }]).toContainEqual(reply);
    });
    await fc.assert(property, RUNS);
  });

  test('ranges cover the same versions in any order of their events', () => {
    const events = [
      { introduced: '0' },
      { fixed: '1.0.0' },
      { introduced: '2.0.0' },
      { last_affected: '2.0.0' },
      { introduced: '4.0.0' },
    ];
    const property = fc.property(fc.shuffledSubarray(events, { minLength: events.length }), (shuffled) => {
      const advisory = parseAdvisory(recordOf(shuffled));
      const covered = [0, 1, 2, 3, 4, 5].filter((major) => affects(advisory, 'a', `${major}.0.0`));
      expect(covered).toEqual([0, 2, 4, 5]);
    });
    fc.assert(property, RUNS);
  });
});

test('no text in the feed’s descriptions adds a package or spoils one', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom(
      '<item>',
      '<title>b</title>',
      '</description>',
      '<![CDATA[',
      '&#x110000;',
      '\0',
      '\ud800',
    ),
  );
  const property = fc.property(fc.array(piece), fc.string(), (pieces, date) => {
    const description = `<description><![CDATA[${pieces.join('')}]]></description>`;
    const item = `<item>${description}<title>a</title><pubDate>${date}</pubDate></item>`;
    const releases = parseFeed(`<rss><channel>${item}</channel></rss>`);
    expect(releases.map(({ name }) => name)).toEqual(['a']);
    expect(releases[0].description ?? '').not.toMatch(/[\p{Cc}\p{Cs}]/u);
  });
  fc.assert(property, RUNS);
});

describe('a repository', () => {
  test('is the same in every spelling', () => {
    const start = fc.constantFrom(
      '',
      'github:',
      'github.com/',
      'git@github.com:',
      'git://github.com/',
      'git+ssh://git@github.com/',
      'git+ssh://git@github.com:',
      'ssh://git@github.com:22/',
      'git+https://token@github.com/',
      'http://www.GitHub.com/',
    );
    const owner = fc.stringMatching(/^[a-zA-Z\d][a-zA-Z\d-]{0,8}$/);
    const repo = fc.stringMatching(/^\.?[\w-]{1,8}(\.js)?$/);
    const end = fc.constantFrom('', '.git', '#main', '.git#v1');
    const property = fc.property(start, owner, repo, end, (start, owner, repo, end) => {
      expect(parseRepository(`${start}${owner}/${repo}${end}`)?.github).toEqual({ owner, repo });
    });
    fc.assert(property, RUNS);
  });

  test('is a web address with plain parts, or nothing', () => {
    const start = fc.constantFrom('', 'https://github.com/', 'github:', 'javascript:', 'git@');
    const piece = fc.constantFrom(
      'a',
      '/',
      'a/',
      '.',
      '..',
      '.git',
      ':',
      '@',
      '%2e',
      '?',
      '\\',
      ' ',
      '\ud800',
    );
    const text = fc.array(piece).map((pieces) => pieces.join(''));
    const property = fc.property(start, text, text, (start, rest, directory) => {
      const found = parseRepository(start + rest, directory);
      if (!found) return;
      expect(found.url).toMatch(/^https?:\/\//);
      const parts = [...Object.values(found.github ?? {}), ...(found.directory?.split('/') ?? [])];
      expect(parts.filter((part) => /^\.*$/.test(part))).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: 1000, examples: [['https://github.com/', 'a/...git', '']] });
  });
});

describe('the user’s data', () => {
  const sample = (name: string) =>
    JSON.parse(readFileSync(new URL(`../../fixtures/format-1/${name}.json`, import.meta.url), 'utf8'));
  const few = { ...RUNS, numRuns: 80 };

  test('can be exported and imported again, however the storage was damaged', async () => {
    const property = fc.asyncProperty(damaged(sample('storage-local')), async (stored) => {
      fakeBrowser.reset();
      await fakeBrowser.storage.local.set({ ...stored });
      const exported = await command('exportData').catch((error) => {
        expect(error.message).toMatch(/^A newer Packglance/);
      });
      if (exported) expect(readImport(exported).incoming.stars.package.every(isPackageName)).toBe(true);
    });
    await fc.assert(property, few);
  });

  test('keeps its stars through the import of a damaged export', async () => {
    const property = fc.asyncProperty(damaged(sample('export')), async (file) => {
      fakeBrowser.reset();
      await command('setStar', { kind: 'package', name: 'mine', isStarred: true });
      try {
        await command('importData', readImport(JSON.stringify(file)).incoming);
      } catch (error) {
        expect(error).toBeInstanceOf(UnreadableFile);
      }
      const after = readImport(await command('exportData'));
      expect(after.incoming.stars.package).toContain('mine');
      expect(after.skipped).toEqual([]);
    });
    await fc.assert(property, few);
  });
});
