import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { Html, html } from '../html.ts';
import type { Pull, PullFile } from '../world/pull.ts';
import { reactRoot } from './react-app.ts';

const LATE_PART_SIZE = 100;
const MOST_LISTED = 3000;

const CURRENT = new Html(' aria-current="page"');

export const digestOf = (path: string): string => createHash('sha256').update(path).digest('hex');

/** Only the lines that one side lacks, which is diff enough for a sample. Lockfiles are folded, as on GitHub. */
function diffOf({ path, before, after }: PullFile): Html {
  if (/lock|shrinkwrap/.test(path)) {
    return html`<p class="color-fg-muted text-center p-4 m-0">This generated file is folded.</p>`;
  }
  const [old, next] = [new Set(before.split('\n')), new Set(after.split('\n'))];
  return html`<div class="text-mono f6 overflow-hidden">${[
    [...old.difference(next)].map((line) => html`<div class="diff-line removed">- ${line}</div>`),
    [...next.difference(old)].map((line) => html`<div class="diff-line added">+ ${line}</div>`),
  ]}</div>`;
}

export const commitsQuery = ({ baseTip, mergeBase, head }: Pull): string =>
  `base_sha=${baseTip}&sha1=${mergeBase}&sha2=${head}`;

export function classicFile(file: PullFile): Html {
  const { path, oldPath, status } = file;
  const title = oldPath === path ? path : `${oldPath} → ${path}`;
  return html`<div class="file border rounded-2 mb-3" data-tagsearch-path="${path}">
  <div class="file-header color-bg-subtle border-bottom px-3 py-2 text-mono f6" data-path="${path}" data-file-deleted="${String(status === 'removed')}">
    <a title="${title}" class="color-fg-default" href="#diff-${digestOf(path)}">${title}</a>
  </div>${diffOf(file)}</div>`;
}

/** Some diffs, and the loader of those after them. */
export function classicPart(pull: Pull, start: number, size = LATE_PART_SIZE): Html {
  const end = start + size;
  const source = `${pull.path.replace(/pull\/\d+$/, 'diffs')}?pull_number=${pull.number}&${commitsQuery(pull)}&start_entry=${end}`;
  const loader = end < pull.files.length && html`<include-fragment src="${source}"></include-fragment>`;
  return html`${pull.files.slice(start, end).map(classicFile)}${loader}`;
}

export function pullFrame(pull: Pull, content: Html, isFiles: boolean): Html {
  return html`<div class="p-3 p-md-4">
  <h1 class="h2 text-normal">${pull.title} <span class="color-fg-muted">#${pull.number}</span></h1>
  <nav class="tabs border-bottom mb-3" aria-label="Pull request">
    <a href="${pull.path}"${!isFiles && CURRENT}>Conversation</a>
    <a href="${pull.path}/files"${isFiles && CURRENT}>Files changed</a>
  </nav>${content}</div>`;
}

/** As in 2026, the tab has no counter. The filter counts the files of each extension, drawn or not. */
function fileFilter({ files }: Pull): Html {
  const byExtension = Map.groupBy(files, ({ path }) => extname(path) || 'No extension');
  return html`<file-filter class="d-block f6 color-fg-muted mb-3">${[...byExtension].map(
    ([extension, { length }]) =>
      html`<span class="mr-3">${extension} <span class="js-file-type-count" data-all-file-count-markup="(${length})">(${length})</span></span>`,
  )}</file-filter>`;
}

/** As in 2026, a pull request of several files has a tree that lists them all, drawn or not. */
function fileTree({ files }: Pull): Html | false {
  const entries = files.map(
    ({ path, status }) =>
      html`<li data-tree-entry-type="file"><span data-filterable-item-text>${path}</span><svg title="${status}"></svg></li>`,
  );
  return files.length > 1 && html`<file-tree hidden><ul>${entries}</ul></file-tree>`;
}

export function conversationView({ number, path, title, head }: Pull): Html {
  const view = html`<div class="conversation"><div class="js-discussion">
  <div class="border rounded-2 mb-3"><p class="color-bg-subtle border-bottom px-3 py-2 m-0"><strong>sample-bot</strong> commented</p><p class="comment-body p-3 m-0">${title}.</p></div>
  <p class="TimelineItem d-flex flex-justify-between px-3 mb-3">${title} <code><a href="${path}/commits/${head}">${head.slice(0, 7)}</a></code></p></div>
  <p class="border rounded-2 p-3"><button class="btn btn-primary" type="button">Merge pull request</button></p></div>`;
  const payload = { pullRequestsLayoutRoute: { pullRequest: { number, headSha: head } } };
  return reactRoot('react-app', view, { payload });
}

export function classicView(pull: Pull): Html {
  return html`<div class="pr-toolbar">${fileFilter(pull)}<details-menu src="${pull.path}/show_toc?${commitsQuery(pull)}"></details-menu></div>${fileTree(pull)}
  <div id="files">${classicPart(pull, 0, pull.drawn)}</div>`;
}

export function diffEntry(pull: Pull, { path, oldPath, status, after }: PullFile): object {
  return {
    path,
    diffLines: path.includes('lock') ? [] : after.split('\n'),
    oldCommitOid: pull.mergeBase,
    newCommitOid: pull.head,
    oldTreeEntry: status === 'added' ? null : { path: oldPath },
    newTreeEntry: status === 'removed' ? null : { path },
  };
}

export function changesData(pull: Pull, viewing: 'FULL' | 'RANGE' = 'FULL'): object {
  const route = {
    comparison: { fullDiff: { baseOid: pull.baseTip, headOid: pull.head }, viewing },
    diffSummaries: pull.files.slice(0, MOST_LISTED).map(({ path, status, after }) => {
      return {
        path,
        changeType: status.toUpperCase(),
        pathDigest: digestOf(path),
        linesChanged: after.length,
      };
    }),
    diffContents: pull.files.slice(0, pull.drawn).map((file) => diffEntry(pull, file)),
    pullRequest: { number: pull.number, pathName: pull.path },
    pageLimits: { filesLimit: MOST_LISTED, filesLimitExceeded: pull.files.length > MOST_LISTED },
  };
  return { payload: { pullRequestsChangesRoute: route } };
}

export function reactRegion(file: PullFile): Html {
  return html`<div role="region" aria-label="${file.path}" id="diff-${digestOf(file.path)}" class="border rounded-2 mb-3">
  <div data-diff-header-wrapper="true" class="color-bg-subtle border-bottom px-3 py-2"><h3 class="text-mono text-normal f6">\u200e${file.path}\u200e</h3></div>${diffOf(file)}</div>`;
}

export function reactView(pull: Pull, viewing: 'FULL' | 'RANGE'): Html {
  const regions = pull.files.slice(0, pull.drawn).map(reactRegion);
  const view = html`<div><section class="toolbar__sample"></section><div data-testid="diff-content">${regions}</div></div>`;
  return reactRoot('react-app', view, changesData(pull, viewing));
}
