import { lockfileNameOf } from '../lockfile/file-names';
import { MANIFEST_FILES } from '../manifest/membership-files';
import { type GitHubPage, joinPath, parentOf, type RepositoryName } from '../sites/github-pages';
import { unreadLockfileMessage } from './unread-lockfiles';

export interface PullRef extends RepositoryName {
  number: number;
}

/** A commit, or a comparison such as `main...next`. */
export interface RangeRef extends RepositoryName {
  range: string;
}

/** What a review is of. */
export type ChangeSet = (PullRef & { kind: 'pull' }) | (RangeRef & { kind: 'commit' | 'compare' });

export const CHANGE_NOUNS: Record<ChangeSet['kind'], string> = {
  pull: 'pull request',
  commit: 'commit',
  compare: 'comparison',
};

export function changeSetOf(page: GitHubPage | null): ChangeSet | null {
  if (!page || 'range' in page) return page;
  return 'number' in page ? { kind: 'pull', owner: page.owner, repo: page.repo, number: page.number } : null;
}

/** Two dots compare the ends directly, and three from their merge base. One ref is held against the default branch. */
export function endsOf(range: string): { base: string; head: string; isDirect: boolean } {
  const [, base = 'HEAD', dots, head = range] = /^(.+?)(\.{2,3})(.+)$/.exec(range) ?? [];
  return { base, head, isDirect: dots === '..' };
}

export interface ChangedFile {
  /** At the head, or where it was before it was removed. */
  path: string;
  /** At the merge base. It differs from `path` after a rename. */
  oldPath: string;
  /** `present` means added or changed: GitHub's classic files page does not say which. */
  status: 'added' | 'removed' | 'changed' | 'present';
}

/** What a pull request changes since its merge base. Later commits on the base branch are ignored. */
export interface PullFiles {
  mergeBase: string;
  head: string;
  files: ChangedFile[];
  /** False when GitHub listed only some of the files. */
  isComplete: boolean;
}

/** GitHub lists no more files than this, so a list this long may be cut short. */
export const MOST_LISTED_FILES = 3000;

/** The list of a change that touches no manifest or lockfile. Nothing is read, so its merge base is not needed. */
export function noDependencyFiles(head: string): PullFiles {
  return { mergeBase: head, head, files: [], isComplete: true };
}

export const SIDES = ['before', 'after'] as const;
export type SideName = (typeof SIDES)[number];

export const isCommit = (text: unknown): text is string =>
  typeof text === 'string' && /^(?:[\da-f]{40}|[\da-f]{64})$/.test(text);

/** Whether it is a manifest or a lockfile of the project, and not of a committed `node_modules`. */
export function isDependencyFile(path: string): boolean {
  if (/(?:^|\/)node_modules\//.test(path)) return false;
  return isManifestFile(path) || Boolean(lockfileNameOf(path) ?? unreadLockfileMessage(path));
}

export function isManifestFile(path: string): boolean {
  return MANIFEST_FILES.some((name) => path === joinPath(parentOf(path), name));
}

export function touchesDependencies({ path, oldPath }: ChangedFile): boolean {
  return isDependencyFile(path) || isDependencyFile(oldPath);
}

/** Normalises a file's status as GitHub's pages or its API spell it. */
export function statusOf(word: unknown): ChangedFile['status'] {
  const status = String(word).toLowerCase();
  if (status === 'added' || status === 'copied') return 'added';
  if (status === 'removed' || status === 'deleted') return 'removed';
  return status === 'modified' || status === 'renamed' ? 'changed' : 'present';
}
