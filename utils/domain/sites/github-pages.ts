import { type LockfileName, lockfileNameOf } from '../lockfile/file-names';
import { decodeLeniently } from './npm-pages';

export const GITHUB_SITE = 'https://github.com';

export interface RepositoryName {
  owner: string;
  repo: string;
}

/** A folder at a branch, a tag or a commit. The root is `''`. */
export interface RepositoryLocation extends RepositoryName {
  ref: string;
  folder: string;
}

/** `rest` is the ref and the path. A ref can hold slashes, so the address alone does not split them. */
export type GitHubPage = RepositoryName &
  (
    | { kind: 'folder' | 'file'; rest: string }
    /** `isPartial`: it shows one commit or a range, and not the whole pull request. */
    | { kind: 'pull-files'; number: number; isPartial: boolean }
    | { kind: 'conversation'; number: number }
    /** `range` is a commit, or what a comparison is between, such as `main...next`. */
    | { kind: 'commit' | 'compare'; range: string }
    | { kind: 'other' }
  );

// These first path segments are GitHub's own pages, and not accounts.
const RESERVED =
  /^(?:about|account|advisories|apps|codespaces|collections|copilot|dashboard|enterprises?|events|explore|features|issues|login|marketplace|new|notifications|organizations|orgs|pulls|resources|search|security|sessions|settings|site|solutions|sponsors|stars|topics|trending|users)$/i;

export function isRepositoryName({ owner, repo }: RepositoryName): boolean {
  return /^[\w-]{1,100}$/.test(owner) && /^(?!\.+$)[\w.-]{1,100}$/.test(repo) && !RESERVED.test(owner);
}

/** Which page of a repository an address on github.com is, or null outside any repository. */
export function gitHubPageAt({ pathname }: { pathname: string }): GitHubPage | null {
  const [owner = '', repo = '', ...path] = pathname.split('/').filter(Boolean).map(decodeLeniently);
  return isRepositoryName({ owner, repo }) ? pageIn({ owner, repo }, path) : null;
}

/** `path` holds the segments after the repository's name. */
export function pageIn(name: RepositoryName, [view, ...parts]: readonly string[]): GitHubPage {
  const rest = parts.join('/');
  if (view === undefined || view === 'tree') return { ...name, kind: 'folder', rest };
  if (view === 'blob' && parts.length > 1) return { ...name, kind: 'file', rest };
  if ((view === 'commit' || view === 'compare') && rest) return { ...name, kind: view, range: rest };
  const [, number, tab, range] =
    (view === 'pull' && /^(\d+)(\/(?:files|changes|commits(?=\/))(\/.+)?)?$/.exec(rest)) || [];
  if (!number) return { ...name, kind: 'other' };
  return tab
    ? { ...name, kind: 'pull-files', number: Number(number), isPartial: Boolean(range) }
    : { ...name, kind: 'conversation', number: Number(number) };
}

/**
 * Splits `rest` into a ref and a folder. If the ref is not known, the first segment is used. That can be
 * wrong for a ref with slashes, but joining the two again still gives the right URLs.
 */
export function placeAt(
  { owner, repo }: RepositoryName,
  rest: string,
  knownRef: string | null,
): RepositoryLocation {
  const fits = knownRef && `${rest}/`.startsWith(`${knownRef}/`);
  const ref = fits ? knownRef : (rest.split('/')[0] ?? '');
  return { owner, repo, ref: ref || 'HEAD', folder: rest.slice(ref.length + 1) };
}

export function fullName({ owner, repo }: RepositoryName): string {
  return `${owner}/${repo}`;
}

/** GitHub ignores letter case, so compare and store this. */
export function repositoryKey(name: RepositoryName): string {
  return fullName(name).toLowerCase();
}

export function joinPath(...parts: string[]): string {
  return parts.filter(Boolean).join('/');
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** Whether the path is safe to append to a URL: well-formed, and with no `.` or `..` segment. */
export function isPlainPath(path: string): boolean {
  return path.isWellFormed() && !/(?:^|\/)\.\.?(?:\/|$)/.test(path);
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** The address of a path below the repository, such as `tree/main/docs`. */
export function gitHubUrl(name: RepositoryName, ...path: string[]): string {
  return `${GITHUB_SITE}/${encodePath(joinPath(name.owner, name.repo, ...path))}`;
}

/** The name of the lockfile that the page shows. */
export function lockfileShownOn(page: GitHubPage | null): LockfileName | undefined {
  return page?.kind === 'file' ? lockfileNameOf(page.rest) : undefined;
}

export function isManifestPage(page: GitHubPage | null): page is GitHubPage {
  return page?.kind === 'file' && page.rest.endsWith('/package.json');
}
