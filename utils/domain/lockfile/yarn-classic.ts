import { classifySpec, splitAtVersion } from '../manifest/spec';
import { brokenAt, UnreadableFile } from '../manifest/unreadable-file';
import { workspaceMatcher } from '../manifest/workspaces';
import { integrityFromShasum } from './integrity';
import type { Declarations, LockedPackage, Lockfile } from './model';
import { nameAtEnd, originOf, tarballStem } from './origin';
import { knownVersion, PackageList, parentId } from './package-list';
import { UNKNOWN_WORKSPACE } from './redirects';

interface Entry {
  line: number;
  /** Each `key@spec` that resolves to this entry. */
  patterns: string[];
  fields: Map<string, string>;
  /** The patterns of its own dependencies. */
  requests: string[];
}

const PAIR = /^("[^"]*"|[^\s"]+)\s+("[^"]*"|[^\s"][^"]*)$/;

export function readYarnClassicLockfile(text: string, { manifests }: Declarations): Lockfile {
  const header = /^# yarn lockfile v(\d+)/m.exec(text)?.[1];
  const formatVersion = knownVersion(header ?? 1, 'Yarn classic', 1, 1);
  const entries = parseEntries(text);
  if (!header && entries.length === 0) throw new UnreadableFile('empty', 'The file holds only comments.');

  const list = new PackageList();
  const byPattern = new Map<string, LockedPackage>();
  const localPaths = localPathsOf(entries);
  const added = entries.map((entry) => ({ entry, locked: addEntry(list, entry, localPaths) }));
  for (const { entry, locked } of added) {
    for (const request of entry.requests)
      list.request(...splitAtVersion(request), { parent: parentId(locked) });
    for (const pattern of entry.patterns) {
      byPattern.set(pattern, locked);
      list.installAs(locked, splitAtVersion(pattern)[0]);
    }
  }
  for (const { entry, locked } of added) {
    for (const request of entry.requests) list.connect(locked, byPattern.get(request));
  }

  const root = manifests?.get('');
  const isMember = root ? workspaceMatcher(root.workspaces) : () => true;
  const members = [...(manifests ?? [])].filter(([folder]) => folder === '' || isMember(folder));
  for (const [workspace, manifest] of members) {
    for (const { key, kind, text: spec } of manifest.dependencies) {
      const locked = byPattern.get(`${key}@${spec}`);
      if (locked && kind !== 'peerDependencies') list.use(locked, workspace, key);
    }
  }

  // The file does not list workspaces. A pattern that no package asks for must come from some manifest, so it
  // is direct even if that manifest was not given.
  if (!root || root.workspaces.length > 0) {
    const requested = new Set(entries.flatMap((entry) => entry.requests));
    const forced = new Set(root?.resolutions.map((path) => splitAtVersion(nameAtEnd(path))[0]));
    for (const [pattern, locked] of byPattern) {
      const [key, spec] = splitAtVersion(pattern);
      if (requested.has(pattern) || forced.has(key)) continue;
      locked.direct = true;
      list.request(key, spec, { workspace: UNKNOWN_WORKSPACE });
    }
  }
  const workspaces = members.map(([folder, { name }]) => ({ folder, name }));
  if (!root) workspaces.unshift({ folder: '', name: undefined });
  return { format: 'yarn-classic', formatVersion, workspaces, ...list.finish() };
}

/** The paths of folders, by `key@version`. A resolution to one gives the original pattern an entry with no address. */
function localPathsOf(entries: readonly Entry[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (const { patterns, fields } of entries.filter((entry) => !entry.fields.has('resolved'))) {
    for (const [key, text] of patterns.map(splitAtVersion)) {
      const spec = classifySpec(key, text);
      if ('path' in spec) paths.set(`${key}@${fields.get('version')}`, spec.path);
    }
  }
  return paths;
}

function addEntry(
  list: PackageList,
  { line, patterns, fields }: Entry,
  localPaths: ReadonlyMap<string, string>,
): LockedPackage {
  const [key, text] = splitAtVersion(patterns[0] ?? '');
  const version = fields.get('version');
  const resolved = fields.get('resolved');
  if (!version) throw brokenAt('lockfile', line, 'the entry has no version');

  const spec = classifySpec(key, text);
  const name = spec.type === 'registry' ? spec.name : key;
  const path = 'path' in spec ? spec.path : resolved ? undefined : localPaths.get(`${key}@${version}`);
  const folder = path === undefined ? undefined : `file:${path}`;
  // Yarn does not read a linked folder, and writes this in place of its version.
  if (!resolved && version === '0.0.0' && fields.get('uid') === '') {
    return list.add(folder ? originOf(key, undefined, folder) : { name: key, source: 'folder' });
  }
  const location = resolved?.includes(':')
    ? resolved
    : (folder ?? (spec.type === 'registry' ? tarballInRepository(name, version, resolved) : text));
  const integrity = fields.get('integrity') || integrityFromShasum(resolved?.split('#')[1]);
  return list.add(originOf(name, version, location), integrity);
}

/** A tarball of the repository is written as a bare path. So is the offline mirror's copy of the registry's. */
function tarballInRepository(name: string, version: string, resolved = ''): string | undefined {
  const path = resolved.replace(/#.*/, '');
  const file = `${tarballStem(name, version)}.tgz`;
  const inMirror = [file, `${name.replace('/', '-')}-${version}.tgz`];
  return path === '' || inMirror.includes(path) ? undefined : `file:${path}`;
}

function parseEntries(text: string): Entry[] {
  const entries: Entry[] = [];
  let section: { name: string; indent: number } | undefined;
  for (const [index, raw] of text.split('\n').entries()) {
    const content = raw.trim();
    if (content === '' || content.startsWith('#')) continue;
    const indent = raw.search(/\S/);
    const entry = entries.at(-1);
    if (section && indent <= section.indent) section = undefined;

    if (indent === 0 && content.endsWith(':')) {
      const patterns = content.slice(0, -1).match(/"[^"]*"|[^\s",][^,]*/g) ?? [];
      entries.push({ line: index + 1, patterns: patterns.map(unquote), fields: new Map(), requests: [] });
    } else if (indent === 0 || !entry) {
      throw brokenAt('lockfile', index + 1, 'expected a package name and a colon');
    } else if (content.endsWith(':')) {
      section ??= { name: unquote(content.slice(0, -1)), indent };
    } else {
      const [, name, value] = PAIR.exec(content)?.map(unquote) ?? [];
      if (name === undefined || value === undefined) {
        throw brokenAt('lockfile', index + 1, 'expected a name and a value');
      }
      if (!section) entry.fields.set(name, value);
      else if (/^(?:optionalD|d)ependencies$/.test(section.name)) entry.requests.push(`${name}@${value}`);
    }
  }
  return entries;
}

function unquote(text: string): string {
  return text.startsWith('"') ? text.slice(1, -1) : text;
}
