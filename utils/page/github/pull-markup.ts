import { mayHaveBeenDependencyFile } from '@/utils/domain/pull/changes-payload';
import { type ChangedFile, isCommit, type PullRef, statusOf } from '@/utils/domain/pull/files';
import { type RepositoryName, repositoryKey } from '@/utils/domain/sites/github-pages';

// Reads the lists of changed files that stand before the diffs, and the commits that a page names.

/** Where the diffs begin: in the data of the React view, and in a classic page or a comparison. */
export const DIFFS_BEGIN = /,"diffContents":|\sid="files"/;

/**
 * The files in the tree beside a classic view, or in a comparison's table of contents. The tree has no old
 * paths, so a renamed file whose old path matters is left out, and the list falls short of its count.
 */
export function outlinedFilesIn(page: Document): ChangedFile[] {
  return [...page.querySelectorAll('[data-tree-entry-type="file"], #toc li')].flatMap((entry) => {
    const label = entry.querySelector('[data-filterable-item-text], :scope > a[href^="#diff-"]');
    const word = entry.querySelector('svg[title]')?.getAttribute('title');
    const [first, path = first] = label?.textContent?.trim().split(' → ') ?? [];
    if (!path || (word === 'renamed' && first === path && mayHaveBeenDependencyFile(path))) return [];
    // A rename within one folder can be written as `web/{old → new}/package.json`.
    if (first !== path && /[{}…]|\.\.\./.test(first + path)) return [];
    return { path, oldPath: first ?? path, status: statusOf(word) };
  });
}

/** The number in a comparison's "Showing 3 changed files". */
export function comparedCountIn(page: Document): number | null {
  const summary = page.querySelector('.toc-diff-stats')?.textContent ?? '';
  const count = /([\d,]+)\s+changed\s+file/.exec(summary)?.[1];
  return count === undefined ? null : Number(count.replaceAll(',', ''));
}

/** A comparison names its two commits only where it has folded a diff, or held some back. */
export function comparedCommitsIn(page: Document): { mergeBase: string; head: string } | null {
  for (const loader of page.querySelectorAll('[src*="sha1="], [data-fragment-url*="sha1="]')) {
    const address = loader.getAttribute('data-fragment-url') ?? loader.getAttribute('src') ?? '';
    const query = URL.parse(address, location.origin)?.searchParams;
    const [mergeBase, head] = [query?.get('sha1'), query?.get('sha2')];
    if (isCommit(mergeBase) && isCommit(head)) return { mergeBase, head };
  }
  return null;
}

export function pullPathOf(pull: RepositoryName & Pick<PullRef, 'number'>): string {
  return `/${repositoryKey(pull)}/pull/${pull.number}`;
}

/** The last commit in the conversation, which GitHub keeps up to date. What people write there does not count. */
export function lastCommitShown(pull: PullRef): string | null {
  const own = `${pullPathOf(pull)}/commits/`;
  const links = document.querySelectorAll<HTMLAnchorElement>('.js-discussion code > a[href*="/commits/"]');
  const last = [...links].findLast(
    (link) => link.pathname.toLowerCase().startsWith(own) && !link.closest('.markdown-body, .comment-body'),
  );
  const commit = last?.pathname.slice(own.length);
  return isCommit(commit) ? commit : null;
}
