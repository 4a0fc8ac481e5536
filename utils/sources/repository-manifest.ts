import { DAY } from '@/utils/domain/days';
import { readManifest } from '@/utils/domain/manifest/package-json';
import { UnreadableFile } from '@/utils/domain/manifest/unreadable-file';
import { oneByOne, type Resource } from './resource';

export interface FolderKey {
  owner: string;
  repo: string;
  /** Empty for the root. */
  folder: string;
}

/** What a `package.json` in a repository says about whose home that folder is. */
export interface Claim {
  name: string | null;
  isPrivate: boolean;
  workspaces: string[];
}

/** The `package.json` of a folder on the default branch of a public GitHub repository. */
export const repositoryManifest: Resource<FolderKey, Claim> = {
  kind: 'claim',
  service: 'github',
  freshFor: 7 * DAY,
  load: oneByOne(async ({ owner, repo, folder }, send) => {
    const path = [owner, repo, 'HEAD', ...folder.split('/').filter(Boolean), 'package.json'];
    const url = `https://raw.githubusercontent.com/${path.map(encodeURIComponent).join('/')}`;
    return claimOf(await send({ url, asText: true, parse: String }));
  }),
};

/** A broken file names nobody. */
function claimOf(text: string): Claim | null {
  try {
    const { name = null, private: isPrivate, workspaces } = readManifest(text);
    return { name, isPrivate, workspaces };
  } catch (error) {
    if (error instanceof UnreadableFile) return null;
    throw error;
  }
}
