import { afterEach, expect, test, vi } from 'vitest';
import { findChangedFiles } from '@/utils/page/github/pull-list';
import { classicPart, classicView } from '../../../scripts/stand-in/github/pull-pages.ts';
import { addPull } from '../../../scripts/stand-in/world/pull.ts';
import { Repository } from '../../../scripts/stand-in/world/repository.ts';
import { showPage } from '../../support/saved-page.ts';

afterEach(() => void vi.unstubAllGlobals());

const pullOf = (paths: string[], drawn?: number) =>
  addPull(new Repository({ repository: 'acme/shop' }), {
    before: {},
    after: Object.fromEntries(paths.map((path) => [path, '{}'])),
    drawn,
  });

/** Reads a classic page that does not say that it is public, so GitHub's API is no way out. */
function read(page: string, latePart = '') {
  showPage('https://github.com/acme/shop/pull/1/files', page);
  vi.stubGlobal('fetch', async (url: string) => new Response(url.includes('/diffs?') ? latePart : page));
  return findChangedFiles(
    { kind: 'pull', owner: 'acme', repo: 'shop', number: 1 },
    new AbortController().signal,
  );
}

const pull = pullOf(['package.json', 'src/a.js', 'web/package.json'], 1);
const withoutTree = ({ source }): string => source.replace(/<file-tree.*?<\/file-tree>/s, '');
const page = withoutTree(classicView(pull));
const withoutLoader = (markup: string): string => markup.replace(/<include-fragment.*?fragment>/, '');
const part = (start: number, size: number): string => withoutLoader(classicPart(pull, start, size).source);
const uncounted = page.replace(/<file-filter.*?<\/file-filter>/s, '');
const tabCounter = (title: string): string => `<span id="files_tab_counter" title="${title}"></span>`;

test.each([
  ['the late part brings the rest', true, page, part(1, 2)],
  ['the tree lists every file', true, classicView(pull).source, ''],
  ['the tab counts the files, as in 2021', true, tabCounter('3') + uncounted, part(1, 2)],
  ['the late part lacks a file', false, page, part(1, 1)],
  ['the late part repeats one file and lacks another', false, page, part(0, 2)],
  ['files are missing and there is no loader', false, withoutLoader(page), ''],
  ['the page has no count', false, uncounted, part(1, 2)],
  ['one of two counts is higher', false, tabCounter('1,002') + page, part(1, 2)],
])('when %s, that the list is whole is %s', async (_, isComplete, markup, latePart) => {
  expect(await read(markup, latePart)).toMatchObject({ isComplete });
});

test('a list as long as GitHub allows may have been cut short', async () => {
  const headers = Array.from({ length: 3000 }, (_, at) => `<p class="file-header" data-path="${at}"></p>`);
  const markup = tabCounter('3,000') + withoutLoader(uncounted) + headers.slice(1).join('');
  expect(await read(markup)).toMatchObject({ isComplete: false, files: { length: 3000 } });
});

test('only a whole list can show that no dependency changed', async () => {
  expect(await read(classicView(pullOf(['a.js', 'b.js'])).source)).toMatchObject({ files: [] });
  const short = withoutLoader(withoutTree(classicView(pullOf(['a.js', 'package.json'], 1))));
  await expect(read(short)).rejects.toMatchObject({ failure: { kind: 'unreadable' } });
});
