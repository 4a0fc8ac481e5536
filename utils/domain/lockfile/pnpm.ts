import { entriesOf, type Fields, fieldsOf, isFields, textOf } from '../manifest/fields';
import { overridesIn } from '../manifest/overrides';
import { DEPENDENCY_KINDS } from '../manifest/package-json';
import { classifySpec, type Spec } from '../manifest/spec';
import { parseBlockYaml } from './block-yaml';
import type { LockedPackage, Lockfile } from './model';
import { originOf, resolveRelativePath } from './origin';
import { edgeKindIn, incomplete, knownVersion, PackageList, parentId } from './package-list';
import { PnpmPackages } from './pnpm-packages';

const PACKAGE_LISTS = ['dependencies', 'optionalDependencies'];
const TOOL_LISTS = ['configDependencies', 'packageManagerDependencies'];
const IMPORTER_LISTS = [...PACKAGE_LISTS, 'devDependencies', ...TOOL_LISTS];

export function readPnpmLockfile(text: string): Lockfile {
  // From pnpm 11, a first document may lock pnpm itself and its plugins. Those get installed too.
  const documents = parseBlockYaml(text);
  const project = documents.at(-1) ?? {};
  const formatVersion = knownVersion(project.lockfileVersion, 'pnpm', 5, 9);
  if (isToolDocument(project))
    throw incomplete('pnpm-lock.yaml', "section for the project's own dependencies");

  const list = new PackageList();
  const folders = new Set(documents.flatMap((document) => readDocument(list, document)));
  const workspaces = [...folders].map((folder) => ({ folder }));
  return { format: 'pnpm', formatVersion, workspaces, ...list.finish() };
}

function isToolDocument({ importers }: Fields): boolean {
  const root = isFields(importers) ? importers['.'] : undefined;
  return isFields(root) && TOOL_LISTS.some((name) => name in root);
}

/** Adds a document's packages to the list, and returns its workspaces. */
function readDocument(list: PackageList, document: Fields): string[] {
  const major = Number.parseInt(knownVersion(document.lockfileVersion, 'pnpm', 5, 9), 10);
  const packages = new PnpmPackages(list, document, major);

  // Before format 9, a project without workspaces lists its dependencies at the top.
  const section = document.importers ?? (major < 7 ? { '.': document } : undefined);
  const importers = new Map(
    Object.entries(fieldsOf(section, 'importers')).map(([path, value]) => [
      resolveRelativePath('', path),
      fieldsOf(value, path),
    ]),
  );
  const addFolder = (key: string, folder: string): LockedPackage =>
    list.add(originOf(key, undefined, `link:${folder}`));

  const overrides = overridesIn(document.overrides);
  const overridden = new Set(overrides.map(({ key }) => key));
  for (const { key, text } of overrides) list.request(key, text);

  for (const [parent, entry] of packages.entries) {
    for (const [key, reference] of referencesOf(entry, PACKAGE_LISTS)) {
      const link = linkOf('', reference);
      if (link !== undefined) {
        // Other links are to peers, which a workspace provides and lists itself.
        if (overridden.has(key) && !isInWorkspace(importers, link))
          list.connect(parent, addFolder(key, link));
        continue;
      }
      const locked = packages.find(key, reference);
      list.connect(parent, locked, edgeKindIn(packages.details.get(parent) ?? {}, key));
      if (locked) list.installAs(locked, key);
      if (!locked || /^\d+\.\d+\.\d/.test(reference)) continue;
      // The file has no specs for these. A reference that is not a version is that of an alias or an address.
      const isVersioned = locked.source === 'registry' || locked.source === 'jsr';
      list.request(key, isVersioned ? `npm:${locked.name}` : reference, { parent: parentId(parent) });
    }
  }

  for (const [workspace, importer] of importers) {
    for (const [key, reference, section] of referencesOf(importer, IMPORTER_LISTS)) {
      const specifier = specifierOf(importer, key);
      list.request(key, specifier, { workspace });
      const link = linkOf(workspace, reference);
      if (link !== undefined && isWorkspaceLink(importers, link, classifySpec(key, specifier))) {
        list.link(workspace, key);
        continue;
      }
      const locked = link === undefined ? packages.find(key, reference) : addFolder(key, link);
      // pnpm and its plugins are tools, like a development dependency.
      const kind = DEPENDENCY_KINDS.find((known) => known === section) ?? 'devDependencies';
      if (locked) list.use(locked, workspace, key, kind);
    }
  }
  packages.refuseIfCut();
  return [...importers.keys()];
}

function linkOf(from: string, reference: string): string | undefined {
  return reference.startsWith('link:')
    ? resolveRelativePath(from, reference.slice('link:'.length))
    : undefined;
}

function specifierOf(importer: Fields, key: string): string {
  const specifiers = [importer.specifiers, ...IMPORTER_LISTS.map((name) => importer[name])]
    .map((section) => (isFields(section) ? section[key] : undefined))
    .map((value) => textOf(isFields(value) ? value.specifier : value));
  return specifiers.find(Boolean) ?? '';
}

/** With `linkWorkspacePackages`, a plain range links to a workspace too. */
function isWorkspaceLink(importers: Map<string, Fields>, link: string, spec: Spec): boolean {
  if (spec.type === 'workspace' || importers.has(link)) return true;
  // Where each workspace has a lockfile of its own, the others lie outside its folder.
  return !('path' in spec) && (link.startsWith('..') || isInWorkspace(importers, link));
}

/** `publishConfig.directory` makes a link point inside its workspace. */
function isInWorkspace(importers: Map<string, Fields>, link: string): boolean {
  return importers.has(link) || [...importers.keys()].some((folder) => link.startsWith(`${folder}/`));
}

function referencesOf(entry: Fields, lists: string[]): [key: string, reference: string, list: string][] {
  return lists.flatMap((name) =>
    entriesOf(entry[name], name).map(([key, value]): [string, string, string] => {
      const reference = textOf(isFields(value) ? value.version : value);
      if (!reference) throw incomplete(key, 'version');
      return [key, reference, name];
    }),
  );
}
