import type { FileSpecs, Files, Repository } from './repository.ts';

export interface PullSpec {
  title?: string;
  /** All files at the merge base, and at the head. */
  before: FileSpecs;
  after: FileSpecs;
  /** All files at the tip of the base branch, where that has moved on. */
  baseTip?: FileSpecs;
  /** The SHA of the head. */
  head?: string;
  /** Old paths by new path. */
  renames?: Record<string, string>;
  /** How many diffs come with the page. The rest load late. */
  drawn?: number;
}

export interface PullFile {
  path: string;
  oldPath: string;
  status: 'added' | 'removed' | 'modified' | 'renamed';
  before: string;
  after: string;
}

export interface Pull {
  number: number;
  title: string;
  /** Of its conversation, from the site's root. */
  path: string;
  mergeBase: string;
  baseTip: string;
  head: string;
  /** Names the head in a comparison. */
  branch: string;
  files: PullFile[];
  drawn: number;
}

const pulls = new WeakMap<Repository, Pull[]>();

export const pullsOf = (repository: Repository): Pull[] => pulls.get(repository) ?? [];

/** Opens a pull request. As with one from a fork, no branch of the repository names its head. */
export function addPull(repository: Repository, spec: PullSpec): Pull {
  const [mergeBase, head] = [
    repository.commit(spec.before),
    repository.commit(spec.after, { sha: spec.head }),
  ];
  const filesAt = (commit: string): Files => repository.resolve(commit)?.files ?? new Map();
  const files = changedFiles(filesAt(mergeBase), filesAt(head), new Map(Object.entries(spec.renames ?? {})));
  const number = pullsOf(repository).length + 1;
  const pull = {
    number,
    title: spec.title ?? 'Update dependencies',
    path: `/${repository.name}/pull/${number}`,
    mergeBase,
    baseTip: repository.commit(spec.baseTip ?? spec.before),
    head,
    branch: `update/${number}`,
    files,
    drawn: spec.drawn ?? files.length,
  };
  pulls.set(repository, [...pullsOf(repository), pull]);
  return pull;
}

function changedFiles(old: Files, next: Files, renames: Map<string, string>): PullFile[] {
  const moved = new Set(renames.values());
  return [...new Set([...old.keys(), ...next.keys()])].sort().flatMap((path): PullFile | [] => {
    const oldPath = renames.get(path) ?? path;
    const [before, after] = [old.get(oldPath), next.get(path)];
    if (moved.has(path) || (before === after && oldPath === path)) return [];
    const kept = oldPath === path ? 'modified' : 'renamed';
    const status = before === undefined ? 'added' : after === undefined ? 'removed' : kept;
    return { path, oldPath, status, before: before ?? '', after: after ?? '' };
  });
}
