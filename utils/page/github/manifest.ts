import { FailureError } from '@/utils/domain/failure/failure';
import { MEMBERSHIP_FILES, relativeTo } from '@/utils/domain/manifest/membership-files';
import type { DependencyList, MaybeLinked } from '@/utils/domain/manifest/rows';
import { rushSettingsPaths, subspaceConfig } from '@/utils/domain/manifest/rush-folders';
import { TOO_LARGE } from '@/utils/domain/manifest/unreadable-file';
import { workspacesToRead } from '@/utils/domain/manifest/workspace-guesses';
import { type FoundFile, foldersUpFrom, settingsPathsFor } from '@/utils/domain/registry/settings-files';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { joinPath, parentOf } from '@/utils/domain/sites/github-pages';
import { unique } from '@/utils/lib/lists';
import { ask } from '@/utils/protocol/ask';
import { type FoundLockfile, findFiles, findLockfile } from './find-files';
import { workspaceFolders } from './list-workspaces';
import type { RepositorySource } from './source';

/**
 * The dependencies of a folder's `package.json`, as the lockfile in that folder or at its workspace's root has
 * them. Rejects if a file around it cannot be fetched, since that file could make a name private.
 */
export async function readDependencies(
  context: FolderContext,
  source: RepositorySource,
): Promise<DependencyList> {
  const { folder } = context.place;
  const manifest = await source.read(joinPath(folder, 'package.json'));
  if (manifest === null) throw new FailureError({ kind: 'not-found', service: 'github' });
  const files: FoundFile[] = [];
  let found: FoundLockfile | undefined;
  const listNow = (): Promise<DependencyList> => {
    const lockfile = found && found.text !== null ? { path: found.path, name: found.name } : null;
    const attachments = lockfile ? [found?.text ?? ''] : [];
    return ask('manifestDependencies', { folder, manifest, files, lockfile }, { attachments });
  };

  let list = await listNow();
  if (!list.entries.some(({ target, lacksCatalog }) => target || lacksCatalog)) return list;
  const own = [{ path: joinPath(folder, 'package.json'), text: manifest }];
  const [around, beside] = await Promise.all([
    filesAround(folder, source),
    findLockfile(folder, own, source),
  ]);
  files.push(...around);
  found = beside;
  list = await listNow();
  for (const home of list.lockfileHomes) found ??= await findLockfile(home, files, source);
  if (found !== beside) list = await listNow();
  // A lockfile settles nearly every link, where the workspaces' manifests take many requests.
  if (list.maybeLinked) {
    files.push(...(await workspaceManifests(list.maybeLinked, context, source)));
    list = await listNow();
  }
  if (found?.text === null) list.problems.push({ path: found.path, message: TOO_LARGE });
  return list;
}

async function filesAround(folder: string, source: RepositorySource): Promise<FoundFile[]> {
  const roots = foldersUpFrom(folder)
    .slice(1)
    .flatMap((above) => [...MEMBERSHIP_FILES, 'lerna.json'].map((name) => joinPath(above, name)));
  const files = await findFiles(unique([...settingsPathsFor(folder), ...roots]), source);
  const rush = files.find(({ path }) => path === joinPath(parentOf(path), 'rush.json'));
  if (!rush) return files;
  const root = parentOf(rush.path);
  const { rushProjects } = await ask('pullWorkspaces', { 'rush.json': rush.text ?? '' });
  const project = rushProjects?.find((listed) => joinPath(root, listed.folder) === folder);
  return [...files, ...(await findFiles(rushSettingsPaths(root, subspaceConfig(project?.subspace)), source))];
}

async function workspaceManifests(
  { folder: root, patterns, names }: MaybeLinked,
  context: FolderContext,
  source: RepositorySource,
): Promise<FoundFile[]> {
  const listed = await workspaceFolders(
    { ...context, place: { ...context.place, folder: root } },
    patterns,
    source,
  );
  const folders = workspacesToRead(names, patterns, listed, [relativeTo(root, context.place.folder)]);
  return findFiles(
    folders.map((folder) => joinPath(root, folder, 'package.json')),
    source,
  );
}
