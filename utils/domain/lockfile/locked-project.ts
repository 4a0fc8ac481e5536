import { ifReadable, membershipIn } from '../manifest/membership';
import { MEMBERSHIP_FILES, relativeTo } from '../manifest/membership-files';
import { parseYamlSettings, readMonorepo } from '../manifest/monorepo';
import { overridesIn } from '../manifest/overrides';
import { readManifest } from '../manifest/package-json';
import { rushPlaceOf } from '../manifest/rush-folders';
import type { NpmContext } from '../pull/rows';
import { fromRushRoot } from '../pull/rush-lockfile';
import { isPublicRegistry } from '../registry/public-hosts';
import { type FoundFile, foldersUpFrom } from '../registry/settings-files';
import { joinPath, parentOf } from '../sites/github-pages';
import type { LockedRow, LockfileKeeper, LockfileText } from './locked-row';
import { type LockedVersion, lockedVersionsOf } from './locked-versions';
import type { Declarations, Lockfile } from './model';
import { readLockfile } from './read-lockfile';

/** A lockfile, read together with the files of its project. */
export interface LockedProject {
  /** The folder at which the workspaces' paths start. Only in Rush does the lockfile lie elsewhere. */
  root: string;
  keeper: LockfileKeeper;
  lockfile: Lockfile;
  declarations: Declarations;
  versions: LockedVersion[];
  /** The dependencies that an override or a resolution names. */
  overridden: ReadonlySet<string>;
}

/** Throws `UnreadableFile` for the lockfile alone. Any of the other files may be missing or broken. */
export function readLockedProject(file: LockfileText, files: readonly FoundFile[]): LockedProject {
  const rush = rushPlaceOf(parentOf(file.path));
  const root = rush?.root ?? parentOf(file.path);
  const atRoot = (name: string): string | undefined =>
    files.find(({ path }) => path === joinPath(root, name))?.text ?? undefined;
  const manifests = new Map(
    files.flatMap(({ path, text }) => {
      const folder = parentOf(path);
      // Rush does not install a `package.json` that lies beside `rush.json`.
      const isInside = foldersUpFrom(folder).includes(root) && !(rush && folder === root);
      const isManifest = isInside && path === joinPath(folder, 'package.json');
      const manifest = ifReadable((isManifest && text) || undefined, readManifest);
      return manifest ? [[relativeTo(root, folder), manifest] as const] : [];
    }),
  );
  const settings = {
    'pnpm-workspace.yaml': atRoot('pnpm-workspace.yaml'),
    '.yarnrc.yml': atRoot('.yarnrc.yml'),
  };
  const { patterns, rushProjects } = membershipIn(
    Object.fromEntries(MEMBERSHIP_FILES.map((name) => [name, atRoot(name)])),
  );
  const catalogs = ifReadable(settings, (texts) => readMonorepo(manifests.get(''), texts))?.catalogs;
  const declarations = { manifests, catalogs, patterns };

  const read = readLockfile(file.name, file.text, declarations);
  const projects = rushProjects?.map(({ folder }) => folder) ?? [];
  const lockfile = rush ? fromRushRoot(read, rush.temp, manifests, projects) : read;
  const workspaces = new Set([...lockfile.workspaces.map(({ folder }) => folder), ...manifests.keys()]);
  const overrides = [
    ...(manifests.get('')?.overrides ?? []),
    ...overridesIn(ifReadable(settings['pnpm-workspace.yaml'], parseYamlSettings)?.overrides),
  ];
  return {
    root,
    keeper: rush ? 'rush' : lockfile.format,
    lockfile,
    declarations,
    versions: [...lockedVersionsOf(lockfile, workspaces).values()],
    overridden: new Set(overrides.map(({ key }) => key)),
  };
}

/** Whether a version may be looked up on npm. `privateHost` is what the project's settings say of its name. */
export function lookupOf(
  { main, copies }: LockedVersion,
  privateHost: string | undefined,
  { registry, popular }: NpmContext,
): Pick<LockedRow, 'entry' | 'privateRegistry'> {
  const fromNpm = copies.find(({ host }) => host && isPublicRegistry(host, registry));
  const { name, version, source, host, integrity = null } = fromNpm ?? main;
  if (source !== 'registry' || !version) return { entry: null, privateRegistry: null };
  const mirror = privateHost ?? (fromNpm ? null : (host ?? null));
  // Behind a private host only popular names are looked up, so that no private name is sent.
  return !mirror || (integrity && popular.includes(name))
    ? { entry: { name, version, integrity, mirror }, privateRegistry: null }
    : { entry: null, privateRegistry: mirror };
}
