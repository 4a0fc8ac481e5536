import { expect } from 'vitest';
import { GITHUB_WIDGETS } from '@/utils/domain/settings/widgets';
import { gitHubPageAt } from '@/utils/domain/sites/github-pages';
import {
  classicFilesIn,
  fileCountIn,
  isKnownPublic,
  isSignedIn,
  lateDiffsIn,
  listedFolder,
  pullCommitsIn,
  showsDependencyFile,
  subfoldersIn,
} from '@/utils/page/github/anchors';
import { folderContextOf } from '@/utils/page/github/context';
import { showPage } from '../../support/saved-page.ts';
import { readShared, sharedTest } from '../../support/shared.ts';

const PATHS = {
  'repo-2026-08-microsoft-playwright': 'microsoft/playwright',
  'repo-2025-01-mozilla-readability': 'mozilla/readability',
  'folder-2026-05': 'realasfngl/ChatGPT/tree/main/wrapper/reverse',
  'commit-2026-03-tampermonkeyscripts': 'ChrisTorng/TampermonkeyScripts/commit/267c2b3',
  'pr-conversation-2026-08-arcreel-1817': 'ArcReel/ArcReel/pull/1817',
  'pr-files-2026-08-arcreel-1817': 'ArcReel/ArcReel/pull/1817/files',
  'pr-files-2026-03-tampermonkeyscripts-7': 'ChrisTorng/TampermonkeyScripts/pull/7/files',
  'pr-files-2021-12-octolinker-testrepo-1': 'OctoLinker/testrepo/pull/1/files',
};

function show(file: string) {
  showPage(`https://github.com/${PATHS[file]}`, readShared(`pages/github/${file}.html`));
  return gitHubPageAt(location);
}

sharedTest.each([
  ['repo-2026-08-microsoft-playwright', ['github-repo']],
  ['repo-2025-01-mozilla-readability', ['github-repo']],
  ['folder-2026-05', []],
  ['commit-2026-03-tampermonkeyscripts', ['github-pull']],
  ['pr-conversation-2026-08-arcreel-1817', ['github-pull']],
  ['pr-files-2026-08-arcreel-1817', ['github-pull']],
  ['pr-files-2026-03-tampermonkeyscripts-7', ['github-pull']],
  ['pr-files-2021-12-octolinker-testrepo-1', ['github-pull']],
])('%s is public, signed out, and needs the code of %j', (file, kinds) => {
  const page = show(file);
  const needed = Object.entries(GITHUB_WIDGETS).filter(([, row]) => row.isNeeded(page, folderContextOf));
  expect([needed.map(([kind]) => kind), isKnownPublic(page), isSignedIn()]).toEqual([kinds, true, false]);
});

sharedTest.each([
  ['repo-2026-08-microsoft-playwright', '', 'package.json', 'packages'],
  ['repo-2025-01-mozilla-readability', '', 'package.json', 'test'],
  ['folder-2026-05', 'wrapper/reverse', 'vm.py', 'wrapper/reverse/__pycache__'],
])('%s gives its ref, its files and its subfolders', (file, folder, name, subfolder) => {
  const page = show(file);
  expect(folderContextOf(page).place).toMatchObject({ ref: 'main', folder });
  expect(listedFolder(page)).toMatchObject({ names: expect.arrayContaining([name]), isComplete: true });
  expect(subfoldersIn(document)).toEqual({ paths: expect.arrayContaining([subfolder]), isComplete: true });
});

sharedTest.each([
  ['pr-files-2026-08-arcreel-1817', { count: 8, drawn: 2, late: 1, mergeBase: 'a2d3499', head: 'f6ecf8e' }],
  [
    'pr-files-2026-03-tampermonkeyscripts-7',
    { count: 1, drawn: 1, late: 0, mergeBase: '9ed6455', head: '20ca942' },
  ],
  [
    'pr-files-2021-12-octolinker-testrepo-1',
    { count: 1, drawn: 1, late: 0, mergeBase: '8c80292', head: '9981d1a' },
  ],
])('%s gives its commits and counts its files', (file, expected) => {
  const { mergeBase, head } = pullCommitsIn(document, show(file));
  expect({
    count: fileCountIn(document),
    drawn: classicFilesIn(document).length,
    late: lateDiffsIn(document).length,
    mergeBase: mergeBase.slice(0, 7),
    head: head.slice(0, 7),
  }).toEqual(expected);
  expect(showsDependencyFile()).toBe(false);
});

const COUNTERS = ['file-filter', 'instrument-files', 'file-tree'];

sharedTest.each([...COUNTERS.map((kept) => [kept, 8]), ['none', null]])(
  'with %s left of its counts, the classic page of 2026 has %s files',
  (kept, count) => {
    show('pr-files-2026-08-arcreel-1817');
    for (const other of COUNTERS) if (other !== kept) document.querySelector(other).remove();
    expect(fileCountIn(document)).toBe(count);
  },
);
