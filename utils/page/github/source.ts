import { FailureError } from '@/utils/domain/failure/failure';
import { lockfileNameOf } from '@/utils/domain/lockfile/file-names';
import { MAX_FILE_BYTES } from '@/utils/domain/manifest/unreadable-file';
import type { Subfolders } from '@/utils/domain/manifest/workspaces';
import {
  gitHubPageAt,
  gitHubUrl,
  type RepositoryLocation,
  type RepositoryName,
  repositoryKey,
} from '@/utils/domain/sites/github-pages';
import { ask } from '@/utils/protocol/ask';
import { subfoldersIn } from './anchors';
import { type ReadOptions, readFromSite, readRawFile, readSitePage } from './files';

/** A way to read a repository at one ref. Paths start at its root. */
export interface RepositorySource {
  read(path: string): Promise<string | null>;
  /** Absent where the site's pages cannot be read. */
  subfolders?(folder: string): Promise<Subfolders>;
  /** Where a repository's address leads now, or null if nowhere. */
  currentName?(name: RepositoryName): Promise<string | null>;
}

export type OpenSource = (place: RepositoryLocation, signal: AbortSignal) => RepositorySource;

/** Reads with the session of a page on github.com. */
export function siteSource(place: RepositoryLocation, options: ReadOptions): RepositorySource {
  return {
    read: (path) =>
      readRawFile(
        place,
        place.ref,
        path,
        lockfileNameOf(path) ? { ...options, maxBytes: MAX_FILE_BYTES } : options,
      ),
    async subfolders(folder) {
      const page = await readSitePage(gitHubUrl(place, 'tree', place.ref, folder), options);
      const listed = page ? subfoldersIn(page) : { paths: [], isComplete: true };
      if (listed) return listed;
      throw new FailureError({
        kind: 'unreadable',
        service: 'github',
        detail: 'a folder’s page lists no files',
      });
    },
    async currentName(name) {
      const reply = await readFromSite(gitHubUrl(name), options);
      const page = reply && gitHubPageAt(new URL(reply.url));
      return page && repositoryKey(page);
    },
  };
}

/** Reads through the background, which has no session, so only a public repository answers. */
export function publicSource(
  { owner, repo, ref }: RepositoryLocation,
  signal: AbortSignal,
): RepositorySource {
  return {
    async read(path) {
      signal.throwIfAborted();
      return ask('publicFile', { repository: { owner, repo }, path: `${ref}/${path}` });
    },
  };
}
