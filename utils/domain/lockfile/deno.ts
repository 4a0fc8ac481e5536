// The formats are defined by https://github.com/denoland/deno_lockfile, in src/printer.rs and src/transforms.rs.
import satisfies from 'semver/functions/satisfies';
import { parseAddress } from '../manifest/address';
import { entriesOf, type Fields, fieldsIn, fieldsOf, textOf, textsOf } from '../manifest/fields';
import { parseJsonObject } from '../manifest/json';
import type { Manifest } from '../manifest/package-json';
import { splitAtVersion } from '../manifest/spec';
import type { Declarations, LockedPackage, Lockfile, Origin } from './model';
import { exactVersion, originOf, resolveRelativePath } from './origin';
import { knownVersion, PackageList } from './package-list';

/** Packages by `npm:name@version` or `jsr:name@version`, or by the specifier that resolves to them. */
type Packages = Map<string, LockedPackage>;

export function readDenoLockfile(text: string, { manifests }: Declarations): Lockfile {
  const json = parseJsonObject(text);
  const formatVersion = knownVersion(json.version, 'Deno', 3, 5);
  const sections = formatVersion === '3' ? Object.fromEntries(entriesOf(json.packages, 'packages')) : json;
  const root = Object.fromEntries(entriesOf(json.workspace, 'workspace'));

  const list = new PackageList();
  const linked = fieldsIn(root.links ?? root.patches);
  const packages: Packages = new Map([...readNpm(list, sections, linked), ...readJsr(list, sections)]);
  const bySpecifier = readSpecifiers(list, sections, packages);
  connectNpm(list, sections, packages);
  connectJsr(list, sections, packages, bySpecifier);
  readRemote(list, json);

  const members = new Map([
    ['', root],
    ...entriesOf(root.members, 'members').map(
      ([path, member]) => [resolveRelativePath('', path), fieldsOf(member, path)] as const,
    ),
  ]);
  for (const [workspace, member] of members) {
    const fromPackageJson = textsOf(fieldsIn(member.packageJson).dependencies);
    const wanted = [...textsOf(member.dependencies), ...fromPackageJson];
    const found = new Set(wanted.flatMap((specifier) => bySpecifier.get(specifier) ?? []));
    addUses(list, workspace, found, manifests?.get(workspace));
    // Deno resolves all of a package.json at once, and leaves out only what another member provides.
    for (const specifier of members.size > 1 ? fromPackageJson : []) {
      if (!bySpecifier.has(specifier)) list.link(workspace, nameIn(specifier));
    }
  }
  const workspaces = [...members.keys()].map((folder) => ({ folder }));
  return { format: 'deno', formatVersion, workspaces, ...list.finish() };
}

const nameIn = (specifier: string): string => splitAtVersion(specifier.replace(/^(?:npm|jsr):/, ''))[0];

/** An id is `name@version`, followed by its peers, each after an underscore. */
function splitId(id: string): [name: string, version: string] {
  const [name, rest] = splitAtVersion(id);
  return [name, rest.replace(/_.*/, '')];
}

function readNpm(list: PackageList, sections: Fields, linked: Fields): Packages {
  const packages: Packages = new Map();
  for (const [id, value] of entriesOf(sections.npm, 'npm')) {
    const entry = fieldsOf(value, id);
    const [name, version] = splitId(id);
    const plainId = `npm:${name}@${version}`;
    const origin: Origin =
      !entry.integrity && Object.hasOwn(linked, plainId)
        ? { name, version, source: 'folder' }
        : originOf(name, version, textOf(entry.tarball));
    const locked = list.add(origin, textOf(entry.integrity), entry.scripts === true || undefined);
    list.installAs(locked, name);
    if (origin.source === 'folder') list.request(name, 'link:');
    packages.set(plainId, locked);
  }
  for (const [id, value] of entriesOf(sections.npm, 'npm')) {
    for (const [key, target] of aliasesOf(fieldsIn(value))) {
      const locked = packages.get(`npm:${splitId(target).join('@')}`);
      if (locked) list.installAs(locked, key);
      list.request(key, `npm:${splitId(target).join('@')}`, { parent: splitId(id).join('@') });
    }
  }
  return packages;
}

/** Format 3 maps each key to an id. Later ones have lists, in which an alias is `key@npm:id`. */
function aliasesOf({ dependencies, optionalDependencies }: Fields): [key: string, id: string][] {
  const mapped = Object.entries(fieldsIn(dependencies)).map(([key, id]) => `${key}@npm:${id}`);
  return [...mapped, ...textsOf(dependencies), ...textsOf(optionalDependencies)]
    .map(splitAtVersion)
    .flatMap(([key, rest]) => (rest.startsWith('npm:') ? [[key, rest.slice('npm:'.length)]] : []));
}

/** A dependency is listed by its id, or by its name alone where the file has only one version of it. */
function connectNpm(list: PackageList, sections: Fields, packages: Packages): void {
  const entries = entriesOf(sections.npm, 'npm');
  const idsByName = new Map(entries.map(([id]) => [splitId(id)[0], id]));
  const find = (id: string): LockedPackage | undefined =>
    packages.get(`npm:${splitId(idsByName.get(id) ?? id).join('@')}`);
  for (const [id, value] of entries) {
    const from = find(id);
    const { dependencies, optionalDependencies, optionalPeers } = fieldsIn(value);
    const wanted = [Object.values(fieldsIn(dependencies)), dependencies, optionalDependencies, optionalPeers];
    for (const written of wanted.flatMap(textsOf)) {
      const to = find(written.replace(/^.+?@npm:/, ''));
      // Only the id tells a peer from a dependency.
      const isPeer = to && id.includes(`_${to.name.replace('/', '+')}@`);
      const peer = textsOf(optionalPeers).includes(written) ? 'optional-peer' : 'peer';
      if (from) list.connect(from, to, isPeer ? peer : 'dependency');
    }
  }
}

/** A dependency is listed by its specifier, which loses its range where the file has no other for that name. */
function connectJsr(list: PackageList, sections: Fields, packages: Packages, bySpecifier: Packages): void {
  const byName = new Map([...bySpecifier].map(([text, locked]) => [text.slice(0, 4) + nameIn(text), locked]));
  for (const [id, entry] of entriesOf(sections.jsr, 'jsr')) {
    const from = packages.get(`jsr:${id}`);
    for (const wanted of textsOf(fieldsIn(entry).dependencies)) {
      if (from) list.connect(from, bySpecifier.get(wanted) ?? byName.get(wanted));
    }
  }
}

function readJsr(list: PackageList, sections: Fields): Packages {
  return new Map(
    entriesOf(sections.jsr, 'jsr').map(([id, entry]) => {
      const [name, version] = splitId(id);
      const hash = textOf(fieldsOf(entry, id).integrity);
      return [`jsr:${id}`, list.add({ name, version, source: 'jsr' }, hash && `sha256-${hash}`)];
    }),
  );
}

function readSpecifiers(list: PackageList, sections: Fields, packages: Packages): Packages {
  const jsrRequests = entriesOf(sections.jsr, 'jsr').flatMap(([, entry]) =>
    textsOf(fieldsIn(entry).dependencies),
  );
  const requested = new Set(jsrRequests);
  const bySpecifier: Packages = new Map();
  for (const [specifier, value] of entriesOf(sections.specifiers, 'specifiers')) {
    const [, kind] = /^(npm:|jsr:)/.exec(specifier) ?? [];
    const name = nameIn(specifier);
    const written = textOf(value) ?? '';
    // Format 3 gives the whole id, and later ones only what follows the name.
    const id = kind && written.startsWith(kind) ? written.slice(kind.length) : `${name}@${written}`;
    const locked = packages.get(`${kind}${splitId(id).join('@')}`);
    if (!locked) continue;
    bySpecifier.set(specifier, locked);
    list.installAs(locked, name);
    // What no JSR package asks for is imported by the project's own code, with or without an import map.
    if (!requested.has(specifier) && !requested.has(`${kind}${name}`)) locked.direct = true;
  }
  return bySpecifier;
}

/** The file lists each module that is imported by URL. Those under one `name@version` count as one package. */
function readRemote(list: PackageList, { remote }: Fields): void {
  for (const [url] of entriesOf(remote, 'remote')) {
    const [base = url, version] = /^[^?#]*?[^/]@([^/?#]+)/.exec(url) ?? [];
    const host = parseAddress(base)?.host;
    const name = base.replace(/^\w+:\/\/(?:[^/]*@)?|@[^/]*$|[?#].*/g, '');
    const resolved = `https://${name}${version ? `@${version}` : ''}`;
    if (host) list.add({ name, version: exactVersion(version), source: 'url', resolved, host });
  }
}

/** The file does not record keys. They come from the manifest, or else a package goes by its name. */
function addUses(list: PackageList, workspace: string, found: Set<LockedPackage>, manifest?: Manifest): void {
  const byKey = new Map<string, LockedPackage>();
  for (const { key, spec } of manifest?.dependencies ?? []) {
    if ((spec.type !== 'registry' && spec.type !== 'jsr') || byKey.has(key)) continue;
    const locked = [...found].find(
      ({ name, version = '' }) => name === spec.name && satisfies(version, spec.range, { loose: true }),
    );
    if (locked) byKey.set(key, locked);
  }
  const named = new Set(byKey.values());
  for (const locked of [...found].reverse()) {
    locked.direct = true;
    if (!named.has(locked) && !byKey.has(locked.name)) byKey.set(locked.name, locked);
  }
  for (const [key, locked] of byKey) list.use(locked, workspace, key);
}
