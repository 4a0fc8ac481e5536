import { formatCount } from '@/utils/lib/format';
import { entriesOf, type Fields, fieldsOf, textOf } from '../manifest/fields';
import { splitAtVersion } from '../manifest/spec';
import { UnreadableFile } from '../manifest/unreadable-file';
import type { Declarations, LockedPackage, LockfileContents, Origin } from './model';
import { originOf } from './origin';
import { incomplete, PackageList, parentId } from './package-list';

const MAX_DEPTH = 100;

interface TreeNode {
  locked: LockedPackage;
  requires: string[];
  children: Map<string, TreeNode>;
  isRequired: boolean;
  isDev: boolean;
}

/** Reads the nested `dependencies` of format 1, which does not record what the project itself asks for. */
export function readNpmTree(json: Fields, { manifests }: Declarations): LockfileContents {
  const list = new PackageList();
  const top = readLevel(list, json, 0);
  connectRequired(list, [top]);

  for (const [workspace, manifest] of manifests ?? []) {
    const isRoot = workspace === '';
    const linked = isRoot ? undefined : top.get(manifest.name ?? '');
    if (!isRoot && linked?.locked.resolved !== workspace) continue;
    for (const { key, kind } of manifest.dependencies) {
      const node = linked?.children.get(key) ?? top.get(key);
      if (node && kind !== 'peerDependencies') list.use(node.locked, workspace, key, kind);
    }
  }
  if (!manifests?.has('')) {
    for (const [key, { locked, isRequired, isDev }] of top) {
      if (!isRequired) list.use(locked, '', key, isDev ? 'devDependencies' : 'dependencies');
    }
  }
  return list.finish();
}

function readLevel(list: PackageList, parent: Fields, depth: number): Map<string, TreeNode> {
  if (depth > MAX_DEPTH)
    throw new UnreadableFile('broken', `Dependencies are nested over ${formatCount(MAX_DEPTH)} deep.`);
  const level = new Map<string, TreeNode>();
  for (const [key, value] of entriesOf(parent.dependencies, 'dependencies')) {
    const entry = fieldsOf(value, key);
    const isBundled = (depth > 0 && entry.bundled === true && !entry.resolved) || undefined;
    const locked = list.add({ ...entryOrigin(key, entry), isBundled }, textOf(entry.integrity));
    list.installAs(locked, key);
    const requests = entriesOf(entry.requires, 'requires');
    for (const [name, spec] of requests) list.request(name, spec, { parent: parentId(locked) });
    const requires = requests.map(([name]) => name);
    const children = readLevel(list, entry, depth + 1);
    level.set(key, { locked, requires, children, isRequired: false, isDev: entry.dev === true });
  }
  return level;
}

/** In this format, `version` can also hold an alias, a URL or a path. */
function entryOrigin(key: string, entry: Fields): Origin {
  const version = textOf(entry.version);
  const resolved = textOf(entry.resolved);
  if (!version) throw incomplete(key, 'version');
  if (version.startsWith('npm:')) return originOf(...splitAtVersion(version.slice('npm:'.length)), resolved);
  if (version.includes(':')) return originOf(key, undefined, resolved ?? version);
  return originOf(key, version, resolved);
}

/** `scopes` holds the innermost level first. */
function connectRequired(list: PackageList, scopes: Map<string, TreeNode>[]): void {
  for (const node of scopes[0]?.values() ?? []) {
    const visible = [node.children, ...scopes];
    for (const name of node.requires) {
      const required = visible.find((level) => level.has(name))?.get(name);
      if (required) required.isRequired = true;
      list.connect(node.locked, required?.locked);
    }
    connectRequired(list, visible);
  }
}
