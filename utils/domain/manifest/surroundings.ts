// What the files around a `package.json` say about its dependencies.
import { type LockedProject, readLockedProject } from '../lockfile/locked-project';
import type { LockfileKeeper, LockfileText } from '../lockfile/locked-row';
import type { NpmContext } from '../pull/rows';
import { privateHostsOf } from '../registry/private-hosts';
import { settingsIn, UNKNOWN_REGISTRY } from '../registry/registries';
import { type FoundFile, foldersUpFrom } from '../registry/settings-files';
import { joinPath, parentOf } from '../sites/github-pages';
import type { Catalogs } from './catalogs';
import { dependencyEntries } from './entries';
import { isProvidedBy, linkedByRush, linksIn } from './linked-workspaces';
import { asLocked, fitsEntry, lockedIn } from './locked-entries';
import { ifReadable, membershipIn } from './membership';
import { MEMBERSHIP_FILES, relativeTo } from './membership-files';
import { readMonorepo } from './monorepo';
import { type Manifest, readManifest } from './package-json';
import type { DependencyEntry, DependencyList } from './rows';
import { readRushProjects } from './rush';
import { RUSH_CONFIG, subspaceConfig } from './rush-folders';
import { UnreadableFile } from './unreadable-file';
import { workspaceMatcher } from './workspaces';

type TextAt = (folder: string, name: string) => string | undefined;

interface Root {
  folder: string;
  patterns: string[];
}

/**
 * The dependencies of the `package.json` in `folder`, as far as the lockfile and these other files explain them.
 * Throws `UnreadableFile` only for the manifest itself.
 */
export function dependenciesAt(
  folder: string,
  text: string,
  files: readonly FoundFile[],
  lockfile: LockfileText | null,
  npm: NpmContext,
): DependencyList {
  const manifest = readManifest(text);
  const all = [...files, { path: joinPath(folder, 'package.json'), text }];
  const texts = new Map(all.map((file) => [file.path, file.text ?? undefined]));
  const textAt: TextAt = (above, name) => texts.get(joinPath(above, name));

  const written = dependencyEntries(manifest.dependencies, catalogsFor(manifest, folder, textAt));
  const root = rootOf(folder, textAt);
  const { project, problems } = governing(lockfile, all, folder);
  const workspace = relativeTo(project?.root ?? '', folder);
  const links = project ? linksIn(project.lockfile, workspace) : new Map<string, boolean>();
  const workspaces = root ? workspacesOf(root, [...texts.keys()], textAt) : [];
  const rush = rushProjectAt(folder, textAt);
  const isLinked = (entry: DependencyEntry): boolean =>
    entry.target?.name === entry.key &&
    (rush?.linked.has(entry.key) ||
      (links.get(entry.key) ?? workspaces.some((other) => isProvidedBy(entry, other))));

  const settings = settingsIn(files);
  const { hostOf } = privateHostsOf(
    [{ folder: root?.folder ?? folder, settings }],
    project ? [project.lockfile] : [],
    npm.registry,
  );
  const versions = project && lockedIn(project, workspace);
  const entries = written.map((entry): DependencyEntry => {
    if (isLinked(entry)) return { ...entry, target: null, specType: 'workspace' };
    if (!entry.target) return entry;
    const version = versions?.get(entry.key);
    const isOverridden = project?.overridden.has(entry.key) ?? false;
    if (version && (isOverridden || fitsEntry(entry, version)))
      return asLocked({ ...entry, isOverridden }, version, hostOf(version.main.name, [folder]), npm);
    const host = hostOf(entry.target.name, [folder]);
    return host ? { ...entry, target: null, privateRegistry: host } : entry;
  });

  if (entries.some(({ privateRegistry }) => privateRegistry === UNKNOWN_REGISTRY))
    problems.push(...settings.flatMap(({ path, problem }) => (problem ? { path, message: problem } : [])));
  const names = entries.flatMap(({ key, target }) => (target?.name === key && !links.has(key) ? key : []));
  return {
    entries,
    lockfile: lockfile && project ? { path: lockfile.path, keeper: keeperIn(project, workspace) } : null,
    lockfileHomes: rush?.homes ?? (root && root.folder !== folder ? [root.folder] : []),
    problems,
    maybeLinked: root && names.length > 0 ? { ...root, names } : null,
  };
}

function keeperIn({ keeper }: LockedProject, workspace: string): LockfileKeeper {
  return keeper === 'yarn-classic' && workspace ? 'yarn-classic-workspace' : keeper;
}

/** A root's lockfile does not govern a folder that it knows nothing of, as where only Lerna lists that. */
function governing(
  lockfile: LockfileText | null,
  files: readonly FoundFile[],
  folder: string,
): Pick<DependencyList, 'problems'> & { project?: LockedProject } {
  if (!lockfile) return { problems: [] };
  try {
    const project = readLockedProject(lockfile, files);
    const workspace = relativeTo(project.root, folder);
    const isKnown =
      project.lockfile.workspaces.some((known) => known.folder === workspace) ||
      lockedIn(project, workspace).size > 0;
    return { problems: [], ...(isKnown && { project }) };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { problems: [{ path: lockfile.path, message: error.message }] };
  }
}

/** Those of the nearest folder that has an entry that the manifest needs. */
function catalogsFor(manifest: Manifest, folder: string, textAt: TextAt): Catalogs {
  const countLacking = (catalogs: Catalogs): number =>
    dependencyEntries(manifest.dependencies, catalogs).filter(({ lacksCatalog }) => lacksCatalog).length;
  const lacking = countLacking(manifest.catalogs);
  const candidates = (lacking > 0 ? foldersUpFrom(folder) : []).flatMap((above) => {
    const root = ifReadable(textAt(above, 'package.json'), readManifest);
    const [pnpm, yarn] = [textAt(above, 'pnpm-workspace.yaml'), textAt(above, '.yarnrc.yml')];
    return (
      ifReadable({ 'pnpm-workspace.yaml': pnpm, '.yarnrc.yml': yarn }, (all) => readMonorepo(root, all)) ?? []
    );
  });
  return candidates.find(({ catalogs }) => countLacking(catalogs) < lacking)?.catalogs ?? manifest.catalogs;
}

/** The monorepo that the folder is a workspace of, or else the root of. */
function rootOf(folder: string, textAt: TextAt): Root | undefined {
  const [own, ...others] = foldersUpFrom(folder).map((above): Root => {
    const { patterns } = membershipIn(
      Object.fromEntries(MEMBERSHIP_FILES.map((name) => [name, textAt(above, name)])),
    );
    const lerna = ifReadable(textAt(above, 'lerna.json'), (text) =>
      readMonorepo(undefined, { 'lerna.json': text }),
    );
    return { folder: above, patterns: patterns.length > 0 ? patterns : (lerna?.patterns ?? []) };
  });
  const owner = others.find((root) => workspaceMatcher(root.patterns)(relativeTo(root.folder, folder)));
  return owner ?? (own?.patterns.length ? own : undefined);
}

function workspacesOf(root: Root, paths: readonly string[], textAt: TextAt): Manifest[] {
  const isMember = workspaceMatcher(root.patterns);
  // pnpm and Yarn Berry count the root as a workspace too.
  const hasRoot = ['pnpm-workspace.yaml', '.yarnrc.yml'].some(
    (name) => textAt(root.folder, name) !== undefined,
  );
  const isWorkspace = (folder: string): boolean =>
    foldersUpFrom(folder).includes(root.folder) &&
    ((hasRoot && folder === root.folder) || isMember(relativeTo(root.folder, folder)));
  return [...new Set(paths.map(parentOf))]
    .filter(isWorkspace)
    .flatMap((folder) => ifReadable(textAt(folder, 'package.json'), readManifest) ?? []);
}

/** For a project of Rush's: the names that Rush links into it, and the folders in which its lockfile may lie. */
function rushProjectAt(folder: string, textAt: TextAt): { linked: Set<string>; homes: string[] } | undefined {
  for (const above of foldersUpFrom(folder)) {
    const projects = ifReadable(textAt(above, 'rush.json'), readRushProjects) ?? [];
    const own = projects.find((project) => project.folder === relativeTo(above, folder));
    if (!own) continue;
    const homes = [subspaceConfig(own.subspace), RUSH_CONFIG].map((config) => joinPath(above, config));
    return { linked: linkedByRush(projects, own.folder), homes };
  }
  return undefined;
}
