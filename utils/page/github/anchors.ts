import type { Subfolders } from '@/utils/domain/manifest/workspaces';
import { type ChangedFile, isDependencyFile } from '@/utils/domain/pull/files';
import {
  gitHubPageAt,
  parentOf,
  type RepositoryName,
  repositoryKey,
} from '@/utils/domain/sites/github-pages';
import { type Anchor, firstAnchor } from '../anchor';

// Every selector for github.com is in this file, but for React's roots in `hydration.ts` and the outlines of a
// change in `pull-markup.ts`. Each list starts with the newest markup.

const SIDEBARS = [
  // Since August 2026.
  '[data-component="SplitPageLayout.Pane"] [class*="borderGrid"]',
  // May to August 2026.
  '[class*="PageLayout-Pane"] .BorderGrid',
  // 2025.
  '.Layout-sidebar .BorderGrid',
];
const FILE_LISTS = ['[data-testid="directory-content"]', 'table[aria-labelledby="folders-and-files"]'];
const FILE_LINKS = '.react-directory-filename-column a[href]';
/** GitHub renders at most this many rows on the server, so a list this long may be truncated. */
const MOST_LISTED = 100;

/** In the sidebar of a repository's home, under "About". A folder has no sidebar: there, above its files. */
export function repositoryAnchor(): Anchor | null {
  const sidebar = firstAnchor(SIDEBARS.map((grid) => [`${grid} > :first-child`, 'afterend']));
  if (sidebar || !isFolderBelowRoot()) return sidebar;
  // The list's border belongs to its parent, so the widget goes before the parent.
  return firstAnchor(FILE_LISTS.map((list) => [`:has(> ${list})`, 'beforebegin']));
}

/** Above the code of a file. */
export function fileAnchor(): Anchor | null {
  return firstAnchor([['#repos-sticky-header', 'beforebegin']]);
}

/** Above the diffs or the conversation. The merge box is no anchor: it comes late, and only for some. */
export function pullAnchor(): Anchor | null {
  const kind = gitHubPageAt(location)?.kind;
  if (kind === 'commit') return firstAnchor([['#diff-content-parent', 'afterbegin']]);
  // A long comparison has a tab for its commits and one for its files, and the widget stands above both.
  if (kind === 'compare') return firstAnchor([['#commits_bucket, #files_bucket', 'beforebegin']]);
  // Both tabs are in one list, so that the widget stays put until the next tab is drawn.
  return firstAnchor([
    ['[data-testid="diff-content"]', 'afterbegin'],
    ['#files', 'beforebegin'],
    ['.js-discussion', 'beforebegin'],
    ['section[class*="toolbar__"]', 'afterend'],
    ['.pr-toolbar', 'afterend'],
  ]);
}

export function gitHubTheme(): 'light' | 'dark' {
  const { colorMode, lightTheme = 'light', darkTheme = 'dark' } = document.documentElement.dataset;
  const isNight =
    colorMode === 'dark' || (colorMode === 'auto' && matchMedia('(prefers-color-scheme: dark)').matches);
  // GitHub lets the user pick any theme for both its light mode and its dark mode.
  return (isNight ? darkTheme : lightTheme).startsWith('dark') ? 'dark' : 'light';
}

function metaContent(name: string): string {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute('content') ?? '';
}

/** Empty where the tags are absent, or still those of the repository before a soft navigation. */
function repositoryTag(name: RepositoryName, tag: string): string {
  const read = (key: string): string => metaContent(`octolytics-dimension-repository_${key}`);
  return read('nwo').toLowerCase() === repositoryKey(name) ? read(tag) : '';
}

export function isKnownPublic(name: RepositoryName): boolean {
  return repositoryTag(name, 'public') === 'true';
}

/** For a fork, its parent and the root of its network, as `owner/repo` in lower case. */
export function forkedFrom(name: RepositoryName): string[] {
  if (repositoryTag(name, 'is_fork') !== 'true') return [];
  return ['parent_nwo', 'network_root_nwo'].flatMap((tag) => repositoryTag(name, tag).toLowerCase() || []);
}

export function isSignedIn(): boolean {
  return metaContent('user-login') !== '';
}

export function isFolderBelowRoot(): boolean {
  return document.querySelector('a[data-testid="up-tree"]') !== null;
}

/** The ref and the path that a link leads to, if it is a file or a folder of that repository. */
function restOf(link: Element | null, name: RepositoryName): string | null {
  const page = link instanceof HTMLAnchorElement ? gitHubPageAt(link) : null;
  return page && 'rest' in page && repositoryKey(page) === repositoryKey(name) ? page.rest : null;
}

/** The ref of a file or folder page. After a soft navigation it can be the last page's. */
export function refInBreadcrumbs(name: RepositoryName): string | null {
  return restOf(document.querySelector('a[data-testid="breadcrumbs-repo-link"]'), name) || null;
}

export interface ListedFolder {
  /** The ref and the path of the folder that is listed. After a soft navigation it can be the last page's. */
  rest: string;
  names: string[];
  isComplete: boolean;
}

export function listedFolder(name: RepositoryName): ListedFolder | null {
  // Each entry has two links, for small and large screens.
  const links = [...document.querySelectorAll(FILE_LINKS)];
  const paths = [...new Set(links.flatMap((link) => restOf(link, name) ?? []))];
  // GitHub shows a chain of otherwise empty folders as one entry, so the shortest parent is the right one.
  const [rest] = paths.map(parentOf).sort((a, b) => a.length - b.length);
  if (!rest) return null;
  const names = paths.map((path) => path.slice(rest.length + 1));
  return { rest, names, isComplete: names.length < MOST_LISTED };
}

/** The JSON that a page embeds. On the live page it is stale after a soft navigation. */
export function embeddedData(page: Document): unknown[] {
  return [...page.querySelectorAll('script[data-target$=".embeddedData"]')].flatMap((script) => {
    try {
      return [JSON.parse(script.textContent ?? '')];
    } catch {
      return [];
    }
  });
}

/**
 * Returns the subfolders that a folder's page lists, or null. GitHub often renames the keys around the list,
 * so it is found by its shape.
 */
export function subfoldersIn(page: Document): Subfolders | null {
  const pending = embeddedData(page);
  for (const value of pending) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) continue;
    const { items, totalCount }: { items?: unknown; totalCount?: unknown } = Object(
      Reflect.get(value, 'tree'),
    );
    if (Array.isArray(items)) {
      const paths = items.flatMap((item: unknown) => {
        const { path, contentType }: { path?: unknown; contentType?: unknown } = Object(item);
        return contentType === 'directory' && typeof path === 'string' ? path : [];
      });
      return { paths, isComplete: !(Number(totalCount) > items.length) };
    }
    pending.push(...Object.values(value));
  }
  return null;
}

/**
 * Reads the merge base and the head from the classic files view, live or fetched. If the view shows one
 * commit or a range, it returns the ends of that range.
 */
export function pullCommitsIn(
  page: Document,
  pull: RepositoryName & { number: number },
): { mergeBase: string; head: string } | null {
  const own = `/${repositoryKey(pull)}/`;
  for (const loader of page.querySelectorAll('details-menu[src*="/show_toc?"], [src*="/diffs?"]')) {
    const url = URL.parse(loader.getAttribute('src') ?? '', location.origin);
    const path = url?.pathname.toLowerCase() ?? '';
    const number = /\/pull\/(\d+)\//.exec(path)?.[1] ?? url?.searchParams.get('pull_number');
    // During a soft navigation, the DOM can still be that of the previous pull request.
    if (!path.startsWith(own) || Number(number ?? pull.number) !== pull.number) return null;
    const [mergeBase, head] = ['sha1', 'sha2'].map(
      (key) => url?.searchParams.get(key)?.match(/^[0-9a-f]{40}$/)?.[0],
    );
    if (mergeBase && head) return { mergeBase, head };
  }
  return null;
}

/** The files of a classic page, or of a part of one that loads late. */
export function classicFilesIn(page: Document): ChangedFile[] {
  return [...page.querySelectorAll('.file-header[data-path]')].map((header) => {
    const path = header.getAttribute('data-path') ?? '';
    const title = header.querySelector('a[title][href^="#diff-"]')?.getAttribute('title') ?? '';
    const arrow = ` → ${path}`;
    if (title.endsWith(arrow)) return { path, oldPath: title.slice(0, -arrow.length), status: 'changed' };
    const isRemoved = header.getAttribute('data-file-deleted') === 'true';
    return { path, oldPath: path, status: isRemoved ? 'removed' : 'present' };
  });
}

/** The addresses of the parts that a classic page has yet to load. */
export function lateDiffsIn(page: Document): string[] {
  return [...page.querySelectorAll('[src*="/diffs?"]')].flatMap((loader) => {
    const url = URL.parse(loader.getAttribute('src') ?? '', location.origin);
    return url?.origin === location.origin ? url.href : [];
  });
}

/**
 * How many files a classic page says there are, drawn or not, or null if it does not say. It can say so in
 * several places, and the highest count stands, so that a short list never passes as whole.
 */
export function fileCountIn(page: Document): number | null {
  const values = (selector: string, attribute: string): string[] =>
    [...page.querySelectorAll(selector)].map((element) => element.getAttribute(attribute) ?? '');
  const total = (counts: string[]): number =>
    counts.reduce((sum, count) => sum + Number(count.replace(/\D/g, '')), 0);
  const [analytics = ''] = values('instrument-files', 'data-hydro-click-payload');
  const count = Math.max(
    // In 2026: the file filter's count for each extension, the analytics of the toolbar, and the file tree.
    total(values('.js-file-type-count', 'data-all-file-count-markup')),
    Number(/"file_count":(\d+)/.exec(analytics)?.[1] ?? 0),
    page.querySelectorAll('[data-tree-entry-type="file"]').length,
    // In 2021: the counter on the tab.
    total(values('#files_tab_counter', 'title').slice(0, 1)),
  );
  return count || null;
}

/** Whether the page has drawn a manifest or a lockfile so far. */
export function showsDependencyFile(): boolean {
  const drawn = [...document.querySelectorAll('[data-diff-header-wrapper] h3, #diff-content-parent h3')].map(
    (heading) => (heading.textContent ?? '').replaceAll('\u200e', '').trim(),
  );
  return [...drawn, ...classicFilesIn(document).map(({ path }) => path)].some(isDependencyFile);
}
