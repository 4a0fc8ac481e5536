import { type Html, html } from '../html.ts';
import { json, type Reply, type Route, text } from '../service.ts';
import { type Pull, type PullFile, pullsOf } from '../world/pull.ts';
import type { Repository } from '../world/repository.ts';
import type { World } from '../world/world.ts';
import { asksForData, siteRoute } from './access.ts';
import { missingPage, page } from './layout.ts';
import { classicFile, commitsQuery, digestOf, reactRegion } from './pull-pages.ts';
import { reactRoot } from './react-app.ts';

// The pages of a commit and of a comparison. Each pull request here is one commit, so it serves as both.

const commitNamed = (repository: Repository, sha: string): Pull | undefined =>
  pullsOf(repository).find(({ head }) => head.startsWith(sha));

/** A range ends in the head of a pull request, or in its branch. */
export function pullInRange(repository: Repository, range: string): Pull | undefined {
  const end = range.split(/\.{2,3}/).at(-1);
  return pullsOf(repository).find(({ head, branch }) => end === head || end === branch);
}

function commitEntry({ path, oldPath, status }: PullFile, hasDiff: boolean): object {
  const oldTreeEntry = status === 'added' ? null : { path: oldPath };
  return { path, pathDigest: digestOf(path), status: status.toUpperCase(), ...(hasDiff && { oldTreeEntry }) };
}

export function commitData({ head, mergeBase, files, drawn }: Pull): object {
  const payload = {
    commit: { oid: head, parents: [mergeBase], sha1: mergeBase, sha2: head },
    diffEntryData: files.map((file, at) => commitEntry(file, at < drawn)),
    headerInfo: { filesChanged: files.length },
    moreDiffsToLoad: drawn < files.length,
    asyncDiffLoadInfo: { startIndex: drawn, byteCount: 0, lineShownCount: 0 },
  };
  return { payload };
}

function show(world: World, repository: Repository, title: string, body: Html): Reply {
  const content = html`<div class="p-3 p-md-4"><h1 class="h2 text-normal mb-3">${title}</h1>${body}</div>`;
  return page(world, { title, repository, content });
}

function commitView(pull: Pull): Html {
  const view = html`<div><p class="border rounded-2 text-mono f6 p-3 mb-3">${pull.title}</p><div id="diff-content-parent">${pull.files.slice(0, pull.drawn).map(reactRegion)}</div></div>`;
  return reactRoot('react-app', view, commitData(pull));
}

/** Only the loader of a folded diff names the two commits. */
export function comparedList(pull: Pull, repository: string): Html {
  const { files } = pull;
  const entries = files.map(
    ({ path, oldPath, status }) =>
      html`<li><svg title="${status}" width="0" height="0"></svg><a href="#diff-${digestOf(path)}">${oldPath !== path && `${oldPath} → `}${path}</a></li>`,
  );
  const loaders = files.map(
    ({ path }, at) =>
      path.includes('lock') &&
      html`<include-fragment data-fragment-url="/${repository}/diffs/${at}?${commitsQuery(pull)}"></include-fragment>`,
  );
  return html`<div id="diff"><div id="toc" class="mb-3">
  <p class="toc-diff-stats">Showing <strong>${files.length.toLocaleString('en')} changed files</strong>.</p><ol hidden>${entries}</ol></div>
  <div id="files">${files.map(classicFile)}${loaders}</div></div>`;
}

export const rangeRoutes: Route[] = [
  {
    ...siteRoute('commit-diffs', /\/diffs/, (world, repository, _, { url: { searchParams } }) => {
      const pull = commitNamed(repository, searchParams.get('commit') ?? '');
      const rest = pull?.files.slice(Number(searchParams.get('start_entry')));
      if (!rest) return missingPage(world);
      return json({ extraDiffEntries: rest.map((file) => commitEntry(file, true)), loadMore: false });
    }),
    when: ({ url }) => url.searchParams.has('commit'),
  },
  {
    ...siteRoute('commit-data', /\/commit\/(\w+)/, (world, repository, [sha = '']) => {
      const pull = commitNamed(repository, sha);
      return pull ? json(commitData(pull)) : missingPage(world);
    }),
    when: asksForData,
  },
  siteRoute('page', /\/commit\/(\w+)/, (world, repository, [sha = '']) => {
    const pull = commitNamed(repository, sha);
    return pull ? show(world, repository, `Commit ${sha.slice(0, 7)}`, commitView(pull)) : missingPage(world);
  }),
  siteRoute('compared-list', /\/compare\/file-list/, (world, repository, _, { url }) => {
    const pull = pullInRange(repository, url.searchParams.get('range') ?? '');
    return pull ? text(comparedList(pull, repository.name).source, 200, 'text/html') : missingPage(world);
  }),
  siteRoute('page', /\/compare\/(.+)/, (world, repository, [range = '']) => {
    const pull = pullInRange(repository, range);
    if (!pull) return missingPage(world);
    const body = html`<p class="color-bg-subtle border rounded-2 text-mono f6 p-3 mb-3">${range}</p>
  <div id="commits_bucket" class="border rounded-2 px-3 py-2 mb-3">${pull.title}</div>
  <div id="files_bucket">${comparedList(pull, repository.name)}</div>`;
    return show(world, repository, 'Comparing changes', body);
  }),
];
