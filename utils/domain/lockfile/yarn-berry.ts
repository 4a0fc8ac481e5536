import { entriesOf, type Fields, fieldsOf, textOf } from '../manifest/fields';
import { classifySpec, splitAtVersion } from '../manifest/spec';
import { decodeLeniently } from '../sites/npm-pages';
import { parseBlockYaml } from './block-yaml';
import type { Declarations, LockedPackage, Lockfile, Origin } from './model';
import { exactVersion, originOf, resolveRelativePath, statedUnless } from './origin';
import { incomplete, knownVersion, PackageList, parentId } from './package-list';

interface Descriptor {
  key: string;
  spec: string;
  /** Absent for a workspace. */
  locked?: LockedPackage;
}

export function readYarnBerryLockfile(text: string, { catalogs }: Declarations): Lockfile {
  const sections = parseBlockYaml(text).flatMap((document) => Object.entries(document));
  const metadata = fieldsOf(sections.find(([id]) => id === '__metadata')?.[1], '__metadata');
  const formatVersion = knownVersion(metadata.version, 'Yarn Berry', 4, 10);

  const list = new PackageList();
  const descriptors = new Map<string, Descriptor>();
  const workspaces = new Map<string, { name: string; entry: Fields }>();
  const requested = new Set<string>();
  const entries: [LockedPackage, Fields][] = [];
  for (const [id, value] of sections) {
    if (id === '__metadata') continue;
    const entry = fieldsOf(value, id);
    // `linkType` is the last field of every entry, so a truncated file lacks it.
    const missing = ['resolution', 'linkType'].find((field) => !textOf(entry[field]));
    if (missing) throw incomplete(id, missing);

    const [name, reference] = unpatched(String(entry.resolution));
    const isWorkspace = reference.startsWith('workspace:');
    const folder = isWorkspace ? resolveRelativePath('', reference.slice('workspace:'.length)) : undefined;
    if (folder !== undefined) workspaces.set(folder, { name, entry });
    const locked = isWorkspace ? undefined : list.add(entryOrigin(name, reference, textOf(entry.version)));
    if (locked) entries.push([locked, entry]);
    if (locked) addPatchOrChecksum(locked, entry, textOf(metadata.cacheKey) ?? '');
    for (const [key, spec] of id.split(', ').map(splitAtVersion)) {
      descriptors.set(descriptorId(key, spec), { key, spec, locked });
      if (locked) list.installAs(locked, key);
    }
    for (const [key, spec] of dependenciesOf(entry)) {
      requested.add(descriptorId(key, spec));
      list.request(key, spec, locked ? { parent: parentId(locked) } : { workspace: folder });
    }
  }
  if (!workspaces.has('')) throw incomplete('yarn.lock', 'entry for the project itself');

  const standIns = standInsByKey(descriptors, requested);
  for (const [locked, entry] of entries) {
    for (const [key, spec] of dependenciesOf(entry)) {
      const exact = descriptors.get(descriptorId(key, spec));
      list.connect(locked, exact ? exact.locked : standIns.get(key));
    }
  }
  for (const [workspace, { entry }] of workspaces) {
    for (const [key, written] of dependenciesOf(entry)) {
      const spec = classifySpec(key, written);
      const wanted = (spec.type === 'catalog' && catalogs?.get(spec.catalog)?.get(key)) || written;
      const exact = descriptors.get(descriptorId(key, wanted));
      const locked = exact ? exact.locked : standIns.get(key);
      if (locked) list.use(locked, workspace, key);
      else if (exact ?? standIns.has(key)) list.link(workspace, key);
    }
  }
  const named = [...workspaces].map(([folder, { name }]) => ({ folder, name }));
  return { format: 'yarn-berry', formatVersion, workspaces: named, ...list.finish() };
}

function dependenciesOf(entry: Fields): [key: string, spec: string][] {
  return entriesOf(entry.dependencies, 'dependencies').map(([key, spec]) => [key, textOf(spec) ?? '']);
}

/** Yarn 4 writes `npm:` before every range, and older versions only in some places. */
function descriptorId(key: string, spec: string): string {
  return `${key}@${spec.replace(/^npm:|::.*/g, '')}`;
}

/**
 * Catalogues and `resolutions` replace a workspace's spec, and the lockfile does not record which one
 * replaced which. The best guess is the only package with that key, or else the only one that nothing asks
 * for.
 */
function standInsByKey(
  descriptors: ReadonlyMap<string, Descriptor>,
  requested: ReadonlySet<string>,
): Map<string, LockedPackage | undefined> {
  const standIns = new Map<string, LockedPackage | undefined>();
  for (const [key, group] of Map.groupBy(descriptors.values(), (descriptor) => descriptor.key)) {
    const unasked = group.filter(({ spec }) => !requested.has(descriptorId(key, spec)));
    const candidates = new Set((unasked.length > 0 ? unasked : group).map(({ locked }) => locked));
    if (candidates.size === 1) standIns.set(key, [...candidates][0]);
  }
  return standIns;
}

const MAX_PATCH_LAYERS = 5;

/** Returns the package that a patch applies to. Its locator is percent-encoded in the resolution. */
function unpatched(resolution: string): [name: string, reference: string] {
  let [name, reference] = splitAtVersion(resolution);
  for (let layer = 0; layer < MAX_PATCH_LAYERS && reference.startsWith('patch:'); layer++) {
    [name, reference] = splitAtVersion(decodeLeniently(reference.slice('patch:'.length).replace(/#.*/, '')));
  }
  return [name, reference];
}

/** A patched package has two entries: one for the original, and one that names the patch. */
function addPatchOrChecksum(locked: LockedPackage, entry: Fields, cacheKey: string): void {
  const [, paths, bindings] = /^@?[^@]+@patch:[^#]*#(.*?)(?:::(.*))?$/.exec(String(entry.resolution)) ?? [];
  if (paths !== undefined) {
    // Yarn patches TypeScript and a few others by itself.
    const own = paths.split('&').filter((path) => !path.includes('builtin<'));
    const hash = new URLSearchParams(bindings).get('hash') ?? undefined;
    if (own.length > 0) locked.patch = { path: own.join(', ').replaceAll('~/', ''), hash };
  } else if (!entry.conditions && ['registry', 'url', 'file'].includes(locked.source)) {
    // A package for one platform has no checksum, and Yarn does not enforce one that has another cache key.
    const [, key = cacheKey, hash] = /^(?:(.*)\/)?(.+)$/.exec(textOf(entry.checksum) ?? '') ?? [];
    locked.checksum = { cacheKey, hash: key === cacheKey ? hash : undefined, isWritten: hash !== undefined };
  }
}

function entryOrigin(name: string, reference: string, version: string | undefined): Origin {
  const [location = '', bindings = ''] = reference.split('::', 2);
  const parameters = new URLSearchParams(bindings);
  if (location.startsWith('npm:')) {
    const origin = originOf(name, location.slice('npm:'.length), parameters.get('__archiveUrl') ?? undefined);
    const stated = origin.name === name ? exactVersion(version) : undefined;
    return { ...statedUnless(origin.version, stated), ...origin };
  }
  const path = /^(?:file|link|portal):([^#]*)/.exec(location)?.[1];
  if (path === undefined) return originOf(name, version, location);
  const workspace = /@workspace:(.*)/.exec(parameters.get('locator') ?? '')?.[1] ?? '';
  return originOf(
    name,
    version === '0.0.0-use.local' ? undefined : version,
    `file:${resolveRelativePath(workspace, path)}`,
  );
}
