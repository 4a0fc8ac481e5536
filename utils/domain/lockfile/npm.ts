import { entriesOf, type Fields, fieldsIn, fieldsOf, textOf } from '../manifest/fields';
import { parseJsonObject } from '../manifest/json';
import { DEPENDENCY_KINDS, workspacePatternsOf } from '../manifest/package-json';
import { workspaceMatcher } from '../manifest/workspaces';
import type { Declarations, LockedPackage, Lockfile, LockfileContents } from './model';
import { readNpmTree } from './npm-tree';
import { nameAtEnd, originOf } from './origin';
import { edgeKindIn, incomplete, knownVersion, PackageList } from './package-list';

const MODULES = 'node_modules/';
const INSTALLED_KINDS = DEPENDENCY_KINDS.filter((kind) => kind !== 'devDependencies');

export function readNpmLockfile(text: string, declarations: Declarations): Lockfile {
  const json = parseJsonObject(text);
  const formatVersion = knownVersion(json.lockfileVersion, 'npm', 1, 3);
  const contents =
    formatVersion === '1' && !json.packages
      ? { workspaces: [{ folder: '' }], ...readNpmTree(json, declarations) }
      : readPackages(fieldsOf(json.packages, 'packages'));
  return { format: 'npm', formatVersion, ...contents };
}

function readPackages(section: Fields): LockfileContents & Pick<Lockfile, 'workspaces'> {
  const entries = new Map<string, Fields>();
  for (const path of Object.keys(section)) entries.set(path, fieldsOf(section[path], path));
  const isMember = workspaceMatcher(workspacePatternsOf(entries.get('') ?? {}));
  const members = [...entries.keys()].filter(
    (path) => path !== '' && keyOf(path) === undefined && !entries.get(path)?.extraneous && isMember(path),
  );
  const workspaces = new Set(['', ...members]);

  const list = new PackageList();
  // A link to a workspace maps to undefined, so that `nearest` stops there and finds no package.
  const installed = new Map<string, LockedPackage | undefined>();
  const parents: string[] = [];
  for (const [path, entry] of entries) {
    const key = keyOf(path);
    const hasRequests =
      entry.dependencies ?? entry.devDependencies ?? entry.optionalDependencies ?? entry.peerDependencies;
    if (hasRequests ?? entry.link) parents.push(path);
    for (const kind of hasRequests ? DEPENDENCY_KINDS : []) {
      if (!entry[kind]) continue;
      const author =
        key === undefined ? { workspace: path } : { parent: `${textOf(entry.name) ?? key}@${entry.version}` };
      for (const [wanted, spec] of Object.entries(fieldsIn(entry[kind]))) list.request(wanted, spec, author);
    }
    if (key === undefined) continue;
    const target = entry.link ? (textOf(entry.resolved) ?? '') : undefined;
    if (target === undefined) {
      const locked = addEntry(list, key, entry, path.length > MODULES.length + key.length);
      list.installAs(locked, key);
      installed.set(path, locked);
    } else {
      const origin = originOf(key, textOf(entries.get(target)?.version), `link:${target}`);
      installed.set(path, workspaces.has(target) ? undefined : list.add(origin));
    }
  }

  list.connectLater(() => connectAll(list, parents, entries, installed));

  for (const workspace of workspaces) {
    for (const kind of DEPENDENCY_KINDS) {
      for (const [key] of entriesOf(entries.get(workspace)?.[kind], kind)) {
        const path = nearest(installed, workspace, key);
        const locked = installed.get(path);
        if (locked) list.use(locked, workspace, key, kind);
        else if (installed.has(path)) list.link(workspace, key);
      }
    }
  }
  // npm leaves out a name that is the same as the folder's.
  const named = [...workspaces].map((folder) => ({
    folder,
    name: textOf(entries.get(folder)?.name) ?? textOf(nameAtEnd(folder)),
  }));
  return { workspaces: named, ...list.finish() };
}

function connectAll(
  list: PackageList,
  parents: readonly string[],
  entries: ReadonlyMap<string, Fields>,
  installed: ReadonlyMap<string, LockedPackage | undefined>,
): void {
  for (const path of parents) {
    const [locked, link] = [installed.get(path), entries.get(path)];
    // A linked folder lists its dependencies under its own path, and finds them from there.
    const home = link?.link ? (textOf(link.resolved) ?? '') : path;
    const entry = entries.get(home);
    if (!locked || !entry) continue;
    for (const kind of INSTALLED_KINDS) {
      if (!entry[kind]) continue;
      for (const key of Object.keys(fieldsIn(entry[kind]))) {
        const edge = kind === 'peerDependencies' ? edgeKindIn(entry, key) : 'dependency';
        list.connect(locked, installed.get(nearest(installed, home, key)), edge);
      }
    }
  }
}

function keyOf(path: string): string | undefined {
  const at = path.lastIndexOf(`/${MODULES}`) + 1;
  return path.startsWith(MODULES, at) ? path.slice(at + MODULES.length) : undefined;
}

function addEntry(list: PackageList, key: string, entry: Fields, isNested: boolean): LockedPackage {
  const version = textOf(entry.version);
  const resolved = textOf(entry.resolved);
  // npm has been known to leave a bare `{ "optional": true }` for another platform's package.
  const isStub = entry.optional || entry.extraneous || entry.peer || entry.inBundle || entry.dev;
  if (!version && !resolved && !isStub) throw incomplete(key, 'version');
  const origin = originOf(textOf(entry.name) ?? key, version, resolved);
  const isBundled = isNested && entry.inBundle === true && !resolved;
  return list.add(
    isBundled ? { ...origin, isBundled } : origin,
    textOf(entry.integrity),
    entry.hasInstallScript === true,
  );
}

/** Finds a name's path as Node.js does: in the folder's `node_modules`, and then in each parent's. */
function nearest(
  installed: ReadonlyMap<string, LockedPackage | undefined>,
  workspace: string,
  key: string,
): string {
  for (
    let folder = workspace;
    folder !== '';
    folder = folder.slice(0, Math.max(0, folder.lastIndexOf('/')))
  ) {
    if (folder === 'node_modules') break;
    const path = `${folder}/${MODULES}${key}`;
    if (installed.has(path)) return path;
  }
  return MODULES + key;
}
