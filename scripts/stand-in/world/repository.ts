import { createHash } from 'node:crypto';

/** Text by path. Anything but a string is stored as indented JSON. */
export type FileSpecs = Record<string, string | object>;
export type Files = ReadonlyMap<string, string>;

export interface RepositorySpec {
  /** `owner/repo`. */
  repository: string;
  description?: string;
  private?: boolean;
  /** The files of the branch `main`. */
  files?: FileSpecs;
  /** The files of other branches and tags. A name may hold slashes. */
  refs?: Record<string, FileSpecs>;
  /** The `owner/repo` that it was forked from. */
  forkOf?: string;
  /** Names that redirect here. */
  formerNames?: string[];
  /** The API cuts its list of the repository's paths off here. */
  mostTreeEntries?: number;
  /** The newest first, as the API lists them. */
  releases?: ReleaseSpec[];
}

export interface ReleaseSpec {
  tag: string;
  /** Markdown. */
  body?: string;
  /** An ISO time. */
  published?: string;
}

/** A path at a commit. */
export interface Revision {
  ref: string;
  commit: string;
  files: Files;
  path: string;
}

export interface FolderEntry {
  name: string;
  path: string;
  contentType: 'directory' | 'file';
}

export const DEFAULT_BRANCH = 'main';

/** A repository on GitHub: whole sets of files by commit, and the refs that name them. */
export class Repository {
  readonly spec: RepositorySpec;
  readonly name: string;
  readonly isPrivate: boolean;
  readonly #commits = new Map<string, Files>();
  readonly #refs = new Map<string, string>();

  constructor(spec: RepositorySpec) {
    this.spec = spec;
    this.name = spec.repository;
    this.isPrivate = spec.private ?? false;
    this.#refs.set('HEAD', this.commit(spec.files ?? {}, { ref: DEFAULT_BRANCH }));
    for (const [ref, files] of Object.entries(spec.refs ?? {})) this.commit(files, { ref });
  }

  /** Adds a commit that holds exactly these files, and gives its SHA. Pass `sha` to match a saved page. */
  commit(files: FileSpecs, { ref, sha }: { ref?: string; sha?: string } = {}): string {
    const id = sha ?? createHash('sha1').update(`${this.name} ${this.#commits.size}`).digest('hex');
    const texts = Object.entries(files).map(([path, content]): [string, string] => [
      path,
      typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`,
    ]);
    this.#commits.set(id, new Map(texts));
    if (ref) this.#refs.set(ref, id);
    return id;
  }

  /** Splits `ref/path`, as it stands in a URL. */
  resolve(refAndPath: string): Revision | undefined {
    const parts = refAndPath
      .replace(/^refs\/(?:heads|tags)\//, '')
      .split('/')
      .filter(Boolean);
    for (let length = 1; length <= parts.length; length++) {
      const ref = parts.slice(0, length).join('/');
      const commit = this.#refs.get(ref) ?? ref;
      const files = this.#commits.get(commit);
      if (files) return { ref, commit, files, path: parts.slice(length).join('/') };
    }
    return undefined;
  }
}

/** Folders first, as GitHub lists them. */
export function entriesAt({ files, path: folder }: Revision): FolderEntry[] {
  const prefix = folder && `${folder}/`;
  const entries = new Map<string, FolderEntry>();
  for (const path of files.keys()) {
    if (!path.startsWith(prefix)) continue;
    const [name = '', ...below] = path.slice(prefix.length).split('/');
    entries.set(name, { name, path: prefix + name, contentType: below.length > 0 ? 'directory' : 'file' });
  }
  return [...entries.values()].sort(
    (a, b) => a.contentType.localeCompare(b.contentType) || (a.name < b.name ? -1 : 1),
  );
}
