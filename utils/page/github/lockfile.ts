import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { LOCKFILE_NAMES, type LockfileName } from '@/utils/domain/lockfile/file-names';
import type { LockfileContent, LockfileText } from '@/utils/domain/lockfile/locked-row';
import { MEMBERSHIP_FILES } from '@/utils/domain/manifest/membership-files';
import {
  autoinstallerRoot,
  RUSH_CONFIG,
  rushPlaceOf,
  rushSettingsPaths,
  subspaceConfig,
} from '@/utils/domain/manifest/rush-folders';
import { TOO_LARGE } from '@/utils/domain/manifest/unreadable-file';
import {
  type FoundFile,
  settingsPathsFor,
  workspaceSettingsPaths,
} from '@/utils/domain/registry/settings-files';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { joinPath, parentOf } from '@/utils/domain/sites/github-pages';
import { unique } from '@/utils/lib/lists';
import { ask } from '@/utils/protocol/ask';
import { findFiles, findLockfile } from './find-files';
import { workspaceFolders } from './list-workspaces';
import type { RepositorySource } from './source';

/** Each costs requests to GitHub, which limits them. */
const MOST_MANIFESTS = 100;
const MOST_DOUBTFUL = 30;
/** The other formats record what each workspace asks for, and whether for development. */
const NEED_MANIFESTS: readonly LockfileName[] = ['yarn.lock', 'deno.lock'];

export interface ReadLockfile extends LockfileContent {
  path: string;
}

/** Has the background read a lockfile. No service sees it. */
export async function askForContent(
  { text, ...lockfile }: LockfileText,
  files: FoundFile[],
  signal?: AbortSignal,
): Promise<ReadLockfile> {
  const content = await ask('lockfileContent', { lockfile, files }, { attachments: [text], signal });
  return { ...content, path: lockfile.path };
}

/**
 * The packages of a folder's lockfile: the one with that name, or else the one that its project uses. Null if
 * there is none. Rejects if a file around it cannot be fetched, since that file could make a name private.
 */
export async function readFolderLockfile(
  context: FolderContext,
  name: LockfileName | null,
  source: RepositorySource,
): Promise<ReadLockfile | null> {
  const { place, markers } = context;
  if (name || !markers?.includes('rush.json')) {
    const listed = LOCKFILE_NAMES.filter((known) => markers?.includes(known) ?? true);
    return readLockfileIn(place.folder, name ? [name] : listed, context, source);
  }
  // With subspaces turned on, Rush has no common lockfile, and only pnpm can be used.
  return (
    (await readLockfileIn(joinPath(place.folder, RUSH_CONFIG), LOCKFILE_NAMES, context, source)) ??
    readLockfileIn(joinPath(place.folder, subspaceConfig()), ['pnpm-lock.yaml'], context, source)
  );
}

async function readLockfileIn(
  folder: string,
  names: readonly LockfileName[],
  context: FolderContext,
  source: RepositorySource,
): Promise<ReadLockfile | null> {
  const { place } = context;
  const root = rushPlaceOf(folder)?.root ?? folder;
  const around = findFiles(projectPaths(folder, root), source);
  const [files, found] = await Promise.all([around, findLockfile(folder, around, source, names)]);
  if (!found) return null;
  if (found.text === null) throw new FailureError(internalFailure(TOO_LARGE));
  const lockfile = { ...found, text: found.text };

  // Rush's own lockfiles are pnpm's, or else hide the projects behind tarballs.
  if (NEED_MANIFESTS.includes(found.name) || (root !== folder && found.text.includes('@rush-temp/')))
    files.push(
      ...(await workspaceManifests({ ...context, place: { ...place, folder: root } }, files, source)),
    );
  const first = await askForContent(lockfile, files);
  const paths = first.doubtfulFolders
    .slice(0, MOST_DOUBTFUL)
    .flatMap((workspace) => workspaceSettingsPaths(root, workspace, [found.name]));
  // npm 6 has no workspaces, so a monorepo links its packages as folders.
  const linked =
    /"lockfileVersion":\s*1\b/.test(found.text) && found.name.endsWith('.json') ? first.rows : [];
  const manifests = linked
    .flatMap(({ source: from, text }) => (from === 'folder' ? joinPath(root, text, 'package.json') : []))
    .slice(0, MOST_MANIFESTS);
  const more = await findFiles(unique([...paths, ...manifests]), source);
  return more.length > 0 ? askForContent(lockfile, [...files, ...more]) : first;
}

function projectPaths(folder: string, root: string): string[] {
  const rush = rushPlaceOf(folder);
  const rushRoot = rush?.root ?? autoinstallerRoot(folder);
  return unique([
    ...MEMBERSHIP_FILES.map((name) => joinPath(root, name)),
    ...settingsPathsFor(root),
    ...(rushRoot === undefined ? [] : rushSettingsPaths(rushRoot, rush?.config)),
  ]);
}

async function workspaceManifests(
  context: FolderContext,
  files: readonly FoundFile[],
  source: RepositorySource,
): Promise<FoundFile[]> {
  const root = context.place.folder;
  const texts = MEMBERSHIP_FILES.flatMap((name) => {
    const text = files.find(({ path }) => path === joinPath(root, name))?.text;
    return text ? [[name, text]] : [];
  });
  const { patterns, rushProjects } = await ask('pullWorkspaces', Object.fromEntries(texts));
  const folders =
    rushProjects?.map(({ folder }) => folder) ??
    (patterns.length > 0 ? (await workspaceFolders(context, patterns, source)).paths : []);
  const paths = folders.slice(0, MOST_MANIFESTS).map((folder) => joinPath(root, folder, 'package.json'));
  return findFiles(
    paths.filter((path) => parentOf(path) !== root),
    source,
  );
}
