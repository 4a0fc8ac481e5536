import type { DependencyChange, ProjectState } from '../lockfile/change';
import { compareSides } from '../lockfile/compare';
import type { Lockfile } from '../lockfile/model';
import { readLockfile } from '../lockfile/read-lockfile';
import { readMonorepo } from '../manifest/monorepo';
import { rushPlaceOf } from '../manifest/rush-folders';
import { UnreadableFile } from '../manifest/unreadable-file';
import { scopeOf } from '../package/names';
import { type RegistryHosts, registriesAt, settingsIn } from '../registry/registries';
import { joinPath } from '../sites/github-pages';
import type { SideName } from './files';
import type { FileProblem } from './model';
import { withholdPrivateRows, withLockedHosts } from './private-rows';
import { type ProjectChanges, type ProjectPair, settingsText } from './project-files';
import { type Attempt, readProjectManifests, rushProjectsIn } from './project-manifests';
import { type NpmContext, rowsOf } from './rows';
import { fromRushRoot } from './rush-lockfile';

/** The rows of one project. A file that cannot be read is reported, and left out on both sides. */
export function compareProject(project: ProjectPair, npm: NpmContext): ProjectChanges {
  const problems: FileProblem[] = [];
  const attempt: Attempt = (side, path, read) => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      const message = error.message.replace(`${path.split('/').at(-1)}: `, '');
      const isKnown = problems.some((problem) => problem.path === path);
      if (!isKnown)
        problems.push({ path, message: side === 'before' ? `Before this change: ${message}` : message });
      return undefined;
    }
  };

  const { before, after } = statesOf(project, attempt);
  const folders = { before: project.before.folder, after: project.after.folder };
  const settings = { before: settingsIn(project.before.settings), after: settingsIn(project.after.settings) };
  // A file that is broken on one side must not read as a change of registry.
  const broken = new Set(
    [...settings.before, ...settings.after].flatMap((file) => (file.problem ? file.path : [])),
  );
  const registriesOf = (side: SideName): RegistryHosts => {
    const readable = settings[side].filter(({ path }) => !broken.has(path));
    return registriesAt(readable, [folders[side]], npm.registry);
  };

  const { rows: changes, moves } = compareSides(before, after, npm.registry);
  const [oldLockfile, newLockfile] = [before, after].map(
    ({ lockfile }) => lockfile && partAbout(changes, lockfile),
  );
  const lockfiles = [oldLockfile, newLockfile].filter((lockfile) => lockfile !== undefined);
  const rows = rowsOf(withLockedHosts(changes, lockfiles, npm.registry), {
    ...npm,
    folders,
    registries: { before: registriesOf('before'), after: registriesOf('after') },
    newLockfile,
  });
  const withheld = withholdPrivateRows(rows, { ...npm, folders, settings, lockfiles });
  const maybeLinked = maybeLinkedIn(changes, after);
  return { ...withheld, moves, maybeLinked, problems: [...problems, ...withheld.problems] };
}

/** The packages that share a name or a scope with a change. The rest of a large lockfile says nothing of it. */
function partAbout(changes: readonly DependencyChange[], lockfile: Lockfile): Lockfile {
  const groupOf = ({ name }: { name: string }): string => scopeOf(name) ?? name;
  const groups = new Set(changes.map(groupOf));
  return { ...lockfile, packages: lockfile.packages.filter((locked) => groups.has(groupOf(locked))) };
}

/** A workspace can be asked for by a plain range. Unless the lockfile names it, only its own manifest tells. */
function maybeLinkedIn(
  changes: readonly DependencyChange[],
  { lockfile, patterns = [] }: ProjectState,
): ProjectChanges['maybeLinked'] {
  const namesWorkspaces =
    lockfile?.format !== 'yarn-classic' && lockfile?.workspaces.some(({ name }) => name);
  const names = changes
    .filter(({ basis, alias }) => basis === 'manifest' && !alias)
    .filter(({ from, to }) =>
      [from, to].every((state) => !state || (state.source === 'registry' && !state.integrity)),
    )
    .map(({ name }) => name);
  return patterns.length > 0 && names.length > 0 && !namesWorkspaces ? { names, patterns } : null;
}

function statesOf(project: ProjectPair, attempt: Attempt): Record<SideName, ProjectState> {
  const manifests = readProjectManifests(project, attempt);
  const declarationsOf = (side: SideName): ProjectState => {
    const root = manifests[side].get('');
    const [yarn, pnpm] = (['.yarnrc.yml', 'pnpm-workspace.yaml'] as const).map((name) => {
      const read = () => readMonorepo(root, { [name]: settingsText(project[side], name) });
      return attempt(side, joinPath(project[side].folder, name), read);
    });
    const catalogs = new Map([...(yarn?.catalogs ?? []), ...(pnpm?.catalogs ?? [])]);
    return { manifests: manifests[side], catalogs, patterns: pnpm?.patterns };
  };
  const [after, before] = [declarationsOf('after'), declarationsOf('before')];

  /** Returns undefined if there is no lockfile, and null if there is one that cannot be read. */
  const lockfileOf = (side: SideName, declarations: ProjectState): Lockfile | undefined | null => {
    const { lockfile: file, lockfileFolder } = project[side];
    if (!file) return undefined;
    const read = () => readLockfile(file.name, file.content, declarations);
    const lockfile = attempt(side, joinPath(lockfileFolder, file.name), read) ?? null;
    const rush = rushPlaceOf(lockfileFolder);
    if (!lockfile || !rush) return lockfile;
    const projects = rushProjectsIn(project[side]).map(({ folder }) => folder);
    return fromRushRoot(lockfile, rush.temp, manifests[side], projects);
  };
  const [newLockfile, oldLockfile] = [lockfileOf('after', after), lockfileOf('before', before)];
  if (newLockfile === null || oldLockfile === null) return { before, after };
  return { before: { ...before, lockfile: oldLockfile }, after: { ...after, lockfile: newLockfile } };
}
