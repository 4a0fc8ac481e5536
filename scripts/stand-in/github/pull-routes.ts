import { type Html, html } from '../html.ts';
import { json, type Reply, type Request, type Route, text } from '../service.ts';
import { type Pull, type PullFile, pullsOf } from '../world/pull.ts';
import type { Repository } from '../world/repository.ts';
import type { World } from '../world/world.ts';
import { apiNotFound, apiRoute, asksForData, isSignedIn, redirect, siteRoute } from './access.ts';
import { missingPage, page } from './layout.ts';
import {
  changesData,
  classicPart,
  classicView,
  conversationView,
  diffEntry,
  pullFrame,
  reactView,
} from './pull-pages.ts';
import { pullInRange } from './range-pages.ts';

const MOST_IN_COMPARISON = 300;

interface Visit {
  pull: Pull;
  /** What follows the view's name, such as a commit. */
  range: string | undefined;
  request: Request;
  hasSession: boolean;
  show(content: Html): Reply;
}

const pullNumbered = (repository: Repository, number: unknown): Pull | undefined =>
  pullsOf(repository).find((pull) => pull.number === Number(number));

function pullRoute(kind: string, rest: RegExp, reply: (visit: Visit) => Reply | false): Route {
  return siteRoute(
    kind,
    new RegExp(`/pull/(\\d+)${rest.source}`),
    (world, repository, [number, range], request) => {
      const pull = pullNumbered(repository, number);
      if (!pull) return missingPage(world);
      const show = (content: Html): Reply =>
        page(world, {
          title: pull.title,
          repository,
          tab: 'Pull requests',
          content: pullFrame(pull, content, !request.url.pathname.endsWith(pull.path)),
        });
      return (
        reply({ pull, range, request, show, hasSession: isSignedIn(world, request) }) || missingPage(world)
      );
    },
  );
}

/** A view of one commit. Here that commit holds the first file alone. */
const partOf = (pull: Pull, range: string | undefined): Pull =>
  range ? { ...pull, files: pull.files.slice(0, 1) } : pull;

function pullList(world: World, repository: Repository): Reply {
  const content = html`<div class="container-md p-4"><h1 class="h2 mb-3">Pull requests</h1>${pullsOf(
    repository,
  ).map(
    ({ path, title }) =>
      html`<p class="border-top py-2 m-0"><a class="text-bold" href="${path}/files">${title}</a></p>`,
  )}</div>`;
  return page(world, { title: 'Pull requests', repository, tab: 'Pull requests', content });
}

export const pullSiteRoutes: Route[] = [
  siteRoute('page', /\/pulls/, pullList),
  pullRoute('page', /(?:)/, ({ pull, show }) => show(conversationView(pull))),
  pullRoute('page', /\/files(\/[^/]+)?/, ({ pull, range, show }) => show(classicView(partOf(pull, range)))),
  {
    ...pullRoute('changes-data', /\/changes/, ({ pull, hasSession }) =>
      hasSession ? json(changesData(pull)) : redirect(`${pull.path}/files`),
    ),
    when: asksForData,
  },
  pullRoute('page', /\/changes(\/[^/]+)?/, ({ pull, range, hasSession, show }) =>
    hasSession
      ? show(reactView(partOf(pull, range), range ? 'RANGE' : 'FULL'))
      : redirect(`${pull.path}/files${range ?? ''}`),
  ),
  pullRoute('diff-entries', /\/page_data\/diff_entries/, ({ pull, request, hasSession }) => {
    const paths = request.url.searchParams.get('paths')?.split(',').map(decodeURIComponent) ?? [];
    const files = pull.files.filter(({ path }) => paths.includes(path));
    return hasSession && asksForData(request) && json(files.map((file) => diffEntry(pull, file)));
  }),
  siteRoute('late-diffs', /\/diffs/, (world, repository, _, { url: { searchParams } }) => {
    const pull = pullNumbered(repository, searchParams.get('pull_number'));
    if (!pull) return missingPage(world);
    return text(classicPart(pull, Number(searchParams.get('start_entry'))).source, 200, 'text/html');
  }),
];

const apiFile = ({ path, oldPath, status }: PullFile): object => ({
  filename: path,
  status,
  ...(status === 'renamed' && { previous_filename: oldPath }),
});

export const pullApiRoutes: Route[] = [
  apiRoute('pull', /\/pulls\/(\d+)/, (_, repository, [number]) => {
    const pull = pullNumbered(repository, number);
    if (!pull) return apiNotFound();
    return json({ base: { sha: pull.baseTip }, head: { sha: pull.head }, changed_files: pull.files.length });
  }),
  apiRoute('pull-files', /\/pulls\/(\d+)\/files/, (_, repository, [number], { url: { searchParams } }) => {
    const size = Math.min(100, Number(searchParams.get('per_page') ?? 30));
    const start = (Number(searchParams.get('page') ?? 1) - 1) * size;
    const files = pullNumbered(repository, number)?.files.slice(start, start + size);
    return files ? json(files.map(apiFile)) : apiNotFound();
  }),
  apiRoute('compare', /\/compare\/(.+)/, (_, repository, [range = '']) => {
    const pull = pullInRange(repository, range);
    if (!pull) return apiNotFound();
    const files = pull.files.slice(0, MOST_IN_COMPARISON).map(apiFile);
    return json({ merge_base_commit: { sha: pull.mergeBase }, commits: [{ sha: pull.head }], files });
  }),
];
