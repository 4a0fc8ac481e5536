import { likelyFolders } from '@/utils/domain/health/project';
import type { Release } from '@/utils/domain/package/release';
import { repositoryManifest } from '@/utils/sources/repository-manifest';
import type { Reader } from '../reader';

/** Where a package lies on GitHub. */
export interface PackageHome {
  owner: string;
  repo: string;
  directory: string | null;
  /** It is the repository's only package or its main one, so what names no package is about it. */
  ownsRepository: boolean;
}

/** What the package's manifest says. Null if it names no repository on GitHub. */
export function declaredHome({ name, repository }: Release): PackageHome | null {
  if (!repository?.github) return null;
  const { github, directory } = repository;
  const ownsRepository = name.split('/').at(-1)?.toLowerCase() === github.repo.toLowerCase();
  return { ...github, directory, ownsRepository };
}

/** Many packages of a monorepo name no folder, and the notes at its root are then another package's. */
export async function findHome(reader: Reader, name: string, declared: PackageHome): Promise<PackageHome> {
  if (declared.directory) return declared;
  const { owner, repo } = declared;
  const root = await reader.read(repositoryManifest, { owner, repo, folder: '' });
  if (!root || root.name === name) return { ...declared, ownsRepository: true };

  for (const folder of likelyFolders(name, root.workspaces)) {
    const manifest = await reader.read(repositoryManifest, { owner, repo, folder });
    if (manifest?.name === name) return { ...declared, directory: folder };
  }
  // A project that publishes from a build folder often has a private or nameless manifest at its root.
  const isAlone = root.workspaces.length === 0 && (root.isPrivate || root.name === null);
  return { ...declared, ownsRepository: declared.ownsRepository || isAlone };
}
