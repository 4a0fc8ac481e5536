import { entriesOf, type Fields, fieldsIn, fieldsOf, isFields, textOf, textsOf } from '../manifest/fields';
import { parseJsoncObject } from '../manifest/json';
import { overridesIn } from '../manifest/overrides';
import { DEPENDENCY_KINDS } from '../manifest/package-json';
import { isTarballPath, splitAtVersion } from '../manifest/spec';
import type { LockedPackage, Lockfile } from './model';
import { nameAtEnd, originOf } from './origin';
import { incomplete, knownVersion, PackageList, parentId } from './package-list';

export function readBunLockfile(text: string): Lockfile {
  const json = parseJsoncObject(text);
  const formatVersion = knownVersion(json.lockfileVersion, 'Bun', 0, 3);
  const list = new PackageList();

  // Paths are chains of keys, such as `debug/ms`.
  const installed = new Map<string, LockedPackage | undefined>();
  const details: [path: string, locked: LockedPackage, details: Fields][] = [];
  for (const [path, entry] of Object.entries(fieldsOf(json.packages, 'packages'))) {
    const parts: unknown[] = Array.isArray(entry) ? entry : [];
    const locked = addEntry(list, path, parts);
    installed.set(path, locked);
    if (!locked) continue;
    list.installAs(locked, nameAtEnd(path));
    const patch = textOf(fieldsIn(json.patchedDependencies)[String(parts[0])]);
    if (patch) locked.patch = { path: patch };
    details.push([path, locked, fieldsIn(parts.find(isFields))]);
  }
  for (const [path, locked, entry] of details) {
    for (const kind of DEPENDENCY_KINDS) {
      for (const [key, spec] of Object.entries(fieldsIn(entry[kind]))) {
        list.request(key, spec, { parent: parentId(locked) });
        const peer = textsOf(entry.optionalPeers).includes(key) ? 'optional-peer' : 'peer';
        list.connect(
          locked,
          nearest(installed, path, key),
          kind === 'peerDependencies' ? peer : 'dependency',
        );
      }
    }
  }
  for (const { key, text: spec } of overridesIn(json.overrides)) list.request(key, spec);

  const workspaces: Lockfile['workspaces'] = [];
  for (const [workspace, value] of Object.entries(fieldsOf(json.workspaces, 'workspaces'))) {
    const manifest = fieldsOf(value, workspace);
    workspaces.push({ folder: workspace, name: textOf(manifest.name) });
    for (const kind of DEPENDENCY_KINDS) {
      for (const [key, spec] of entriesOf(manifest[kind], kind)) {
        list.request(key, spec, { workspace });
        const nested = `${textOf(manifest.name)}/${key}`;
        const path = workspace !== '' && installed.has(nested) ? nested : key;
        const locked = installed.get(path);
        if (locked) list.use(locked, workspace, key, kind);
        else if (installed.has(path)) list.link(workspace, key);
      }
    }
  }
  return { format: 'bun', formatVersion, workspaces, ...list.finish() };
}

/** Looks for a key below the package itself, and then below each package that it is nested in. */
function nearest(
  installed: ReadonlyMap<string, LockedPackage | undefined>,
  path: string,
  key: string,
): LockedPackage | undefined {
  for (let above = path; above !== ''; above = above.slice(0, -nameAtEnd(above).length - 1)) {
    if (installed.has(`${above}/${key}`)) return installed.get(`${above}/${key}`);
  }
  return installed.get(key);
}

/** An entry is `[name@version, tarball URL or "", details, hash]`, or `[name@location, details, …]`. */
function addEntry(list: PackageList, path: string, [id, ...rest]: unknown[]): LockedPackage | undefined {
  const [name, reference] = splitAtVersion(textOf(id) ?? '');
  if (/^(?:workspace|root):/.test(reference) || name === '@root:') return undefined;
  if (!reference) throw incomplete(path, 'version');

  const integrity = rest.map(textOf).findLast((item) => item !== undefined && /^sha\d+-/.test(item));
  // Older versions of Bun do not record install scripts, so a missing field means "unknown".
  const installScript = rest.find(isFields)?.hasInstallScript === true || undefined;
  if (typeof rest[0] === 'string') {
    return list.add(originOf(name, reference, textOf(rest[0])), integrity, installScript);
  }
  const location = isTarballPath(reference) && !reference.includes(':') ? `file:${reference}` : reference;
  return list.add(originOf(name, undefined, location), integrity, installScript);
}
