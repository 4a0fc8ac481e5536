import { describe, expect, test } from 'vitest';
import { entryLabels } from '@/components/manifest/labels';
import { dependencyEntries } from '@/utils/domain/manifest/entries';
import { readManifest } from '@/utils/domain/manifest/package-json';
import { lagOf, type ManifestRow, sortRows } from '@/utils/domain/manifest/rows';
import { walkWorkspaces } from '@/utils/domain/manifest/workspaces';
import { parseRepository } from '@/utils/domain/repository/address';
import { namesToCheck, ownershipOf } from '@/utils/domain/repository/packages';
import { gitHubPageAt, gitHubUrl, isPlainPath, placeAt } from '@/utils/domain/sites/github-pages';

const NAME = { owner: 'a', repo: 'b' };

describe('addresses', () => {
  test.for([
    ['/a/b', { kind: 'folder', rest: '' }],
    ['/a/b/tree/v1.0/my%20folder/', { kind: 'folder', rest: 'v1.0/my folder' }],
    ['/a/b/blob/main/package.json', { kind: 'file', rest: 'main/package.json' }],
    ['/a/b/pull/7/files', { kind: 'pull-files', number: 7, isPartial: false }],
    ['/a/b/pull/7/changes/abc..def', { kind: 'pull-files', number: 7, isPartial: true }],
    ['/a/b/pull/7', { kind: 'conversation', number: 7 }],
    ['/a/b/pull/7/commits/abc', { kind: 'pull-files', number: 7, isPartial: true }],
    ['/a/b/pull/7/commits', { kind: 'other' }],
    ['/a/b/commit/abc1234', { kind: 'commit', range: 'abc1234' }],
    ['/a/b/compare/v1.0...c:fix/it', { kind: 'compare', range: 'v1.0...c:fix/it' }],
    ['/a/b/compare', { kind: 'other' }],
    ['/a/b/settings', { kind: 'other' }],
  ] as const)('%s', ([pathname, page]) => {
    expect(gitHubPageAt({ pathname })).toEqual({ ...NAME, ...page });
  });

  test.for(['/', '/a', '/settings/profile', '/orgs/a/people', '/topics/npm'])(
    '%s is no repository',
    (pathname) => {
      expect(gitHubPageAt({ pathname })).toBeNull();
    },
  );

  test('a ref is split off only where it fits', () => {
    expect(placeAt(NAME, 'fix/one/src', 'fix/one')).toMatchObject({ ref: 'fix/one', folder: 'src' });
    expect(placeAt(NAME, 'main-2/src', 'main')).toMatchObject({ ref: 'main-2', folder: 'src' });
    expect(placeAt(NAME, '', null)).toMatchObject({ ref: 'HEAD', folder: '' });
  });

  test('a path cannot leave the repository', () => {
    expect(gitHubUrl(NAME, 'raw', 'main', 'a#b/c?d')).toBe('https://github.com/a/b/raw/main/a%23b/c%3Fd');
    expect(['../x', 'x/../../y', 'x/..', '.github/a..b'].map(isPlainPath)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });
});

describe('whose package it is', () => {
  const here = { key: 'me/tool', forkedFrom: ['up/tool'] };
  const checked = new Map([
    ['old/tool', 'me/tool'],
    ['older-up/tool', 'up/tool'],
    ['other/tool', 'other/tool'],
  ]);

  test.for([
    ['me/tool', 'own'],
    ['github:Me/Tool', 'own'],
    ['git+ssh://git@github.com/me/tool.git', 'own'],
    ['https://www.github.com/me/tool/tree/main/packages/x', 'own'],
    ['git://github.com/old/tool.git', 'own'],
    ['up/tool', 'upstream'],
    ['older-up/tool', 'upstream'],
    ['other/tool', 'foreign'],
    ['gitlab:me/tool', 'foreign'],
    ['https://github.com.example.org/me/tool', 'foreign'],
    ['me/tool-two', 'unchecked'],
    ['', 'unclaimed'],
  ] as const)('%s is %s', ([spelling, verdict]) => {
    expect(ownershipOf(parseRepository(spelling), here, checked)).toBe(verdict);
  });

  test('each doubtful name is checked once, the most named first', () => {
    const claims = ['me/tool', 'x/rare', 'up/tool', 'y/common', 'Y/Common'].map((text) =>
      parseRepository(text),
    );
    expect(namesToCheck(claims, here).map(({ owner }) => owner)).toEqual(['y', 'x']);
  });
});

describe('finding workspaces from folder pages', () => {
  const FOLDERS = [
    'apps',
    'apps/web',
    'apps/web/src',
    'docs',
    'libs',
    'libs/ui',
    'libs/ui/kit',
    'libs/node_modules',
  ];
  async function walk(patterns: string[]) {
    const listed: string[] = [];
    const { paths } = await walkWorkspaces(patterns, async (folder) => {
      listed.push(folder);
      return {
        paths: FOLDERS.filter((path) => path.split('/').slice(0, -1).join('/') === folder),
        isComplete: true,
      };
    });
    return { paths, listed };
  }

  test('lists only the folders that a wildcard leads through', async () => {
    expect(await walk(['./apps/*', 'docs'])).toEqual({ paths: ['apps/web', 'docs'], listed: ['apps'] });
    expect(await walk(['{apps,libs}/*', '!apps/web'])).toEqual({
      paths: ['libs/ui'],
      listed: ['', 'apps', 'libs'],
    });
    expect((await walk(['libs/**'])).listed).toEqual(['libs', 'libs/ui', 'libs/ui/kit']);
  });

  test('says so when it gives up on a tree without end', async () => {
    const found = await walkWorkspaces(['x/**'], async (folder) => ({
      paths: [`${folder}/a`, `${folder}/b`],
      isComplete: true,
    }));
    expect(found.isComplete).toBe(false);
  });
});

describe('the rows of a package.json', () => {
  test.for([
    ['npm:real@^4', { target: { name: 'real', range: '^4' }, labels: ['as key'] }],
    ['patch:key@1.0.0#./fix.patch', { target: { name: 'key', range: '1.0.0' }, labels: ['patched'] }],
    ['catalog:', { target: { name: 'key', range: '^9.0.0' }, labels: ['catalog'], lacksCatalog: false }],
    ['catalog:other', { target: null, labels: ['catalog'], lacksCatalog: true }],
    ['workspace:*', { target: null, labels: ['local workspace'] }],
    ['file:../x', { target: null, labels: ['local file'] }],
    ['link:../x', { target: null, labels: ['local link'] }],
    ['jsr:@std/path@1', { target: null, labels: ['JSR'] }],
    ['a/key#main', { target: null, labels: ['git'], url: 'https://github.com/a/key' }],
    ['https://example.org/key.tgz', { target: null, labels: ['URL'] }],
    ['javascript:alert(1)', { target: null, labels: ['not understood'], url: null }],
  ] as const)('%s', ([spec, entry]) => {
    const { dependencies, catalogs } = readManifest(
      JSON.stringify({ dependencies: { key: spec }, catalog: { key: '^9.0.0' } }),
    );
    const entries = dependencyEntries(dependencies, catalogs);
    expect(entries.map((found) => ({ ...found, labels: entryLabels(found) }))).toMatchObject([entry]);
  });

  test.for([
    ['1.9.9', '3.0.0', { step: 'major', count: 2 }],
    ['1.2.9', '1.10.0', { step: 'minor', count: 8 }],
    ['1.2.3', '1.2.4', { step: 'patch', count: 1 }],
    ['2.0.0-rc.1', '2.0.0', { step: 'prerelease', count: 1 }],
    ['1.2.3', '1.2.3', null],
    ['2.0.0-rc.1', '1.9.0', null],
  ] as const)('%s against %s', ([version, latest, lag]) => {
    expect(lagOf(version, latest)).toEqual(lag);
  });

  test('a major outweighs many minors, and rows with no measure come last both ways', () => {
    const rows = [
      { key: 'local' },
      { key: 'minors', release: {}, lag: { step: 'minor', count: 40 } },
      { key: 'current', release: {} },
      { key: 'major', release: {}, lag: { step: 'major', count: 1 } },
    ] as ManifestRow[];
    const order = (isDescending: boolean) => sortRows(rows, 'lag', isDescending).map(({ key }) => key);
    expect(order(true)).toEqual(['major', 'minors', 'current', 'local']);
    expect(order(false)).toEqual(['current', 'minors', 'major', 'local']);
  });
});
