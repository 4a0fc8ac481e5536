import * as v from 'valibot';
import { dependencySourcesOf } from '@/utils/domain/package/dependencies';
import { entryPointsOf, moduleFormatOf, namesTypes } from '@/utils/domain/package/entry-points';
import type { Dependency, Release, VersionFacts } from '@/utils/domain/package/release';
import { parseRepository } from '@/utils/domain/repository/address';
import { checksumOf } from '@/utils/lib/checksum';
import { unique } from '@/utils/lib/lists';
import { shortened } from '@/utils/lib/shorten';
import { webUrl } from '@/utils/lib/web-url';
import { installRulesOf } from './install-rules';
import { countSchema, maybe, maybeText, ownEntries, validItems } from './lenient';

const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall'];
const NATIVE_BUILD = 'node-gyp rebuild';
const LONGEST_TEXT = 1000;

/** A field that is either a string or an object that holds the string. */
function stringOr(field: string): v.GenericSchema<unknown, string> {
  return v.pipe(
    v.unknown(),
    v.transform((value) => (typeof value === 'object' && value ? Reflect.get(value, field) : value)),
    v.string(),
    v.trim(),
    v.nonEmpty(),
  );
}

export const dependencies: v.GenericSchema<unknown, Dependency[]> = v.pipe(
  maybe(ownEntries),
  v.transform((pairs) =>
    (pairs ?? []).flatMap(([name, spec]) => (typeof spec === 'string' ? { name, spec } : [])),
  ),
);

/** Old manifests write a person as `name <email>`. */
export const maintainersSchema: v.GenericSchema<unknown, string[]> = validItems(
  v.pipe(
    stringOr('name'),
    v.transform((name) => name.replace(/\s*<.*/s, '')),
  ),
);

/** An object names one licence or several, or only links to the terms. */
function licenceNamesIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || !value) return [value];
  return [['type', 'name', 'url'].map((field) => Reflect.get(value, field)).find(Boolean)].flat();
}

/** Old manifests give a licence as an object, or several as a list from which the user may choose. */
const licence: v.GenericSchema<unknown, string | null> = v.pipe(
  v.optional(v.unknown(), []),
  v.transform((value): unknown => [value].flat().flatMap(licenceNamesIn)),
  validItems(v.pipe(v.string(), v.trim(), v.nonEmpty())),
  v.transform((names: string[]) => unique(names).join(' OR ').slice(0, LONGEST_TEXT) || null),
);

const anything = v.optional(v.unknown());

const factsSchema = v.object({
  version: v.pipe(v.string(), v.nonEmpty()),
  deprecated: anything,
  license: licence,
  licenses: licence,
  licence,
  licences: licence,
  scripts: maybe(ownEntries),
  hasInstallScript: anything,
  gypfile: anything,
  dependencies,
  peerDependencies: dependencies,
  peerDependenciesMeta: maybe(ownEntries),
  optionalDependencies: dependencies,
  dist: maybe(
    v.object({
      unpackedSize: maybe(countSchema),
      fileCount: maybe(countSchema),
      integrity: maybeText,
      shasum: maybeText,
      attestations: maybe(v.object({ provenance: anything })),
    }),
  ),
  _npmUser: maybe(v.object({ name: maybeText, trustedPublisher: anything, approver: anything })),
  _npmOperationalInternal: maybe(v.object({ tmp: maybeText })),
});

const releaseSchema = v.object({
  ...factsSchema.entries,
  name: v.pipe(v.string(), v.nonEmpty()),
  description: maybeText,
  homepage: maybeText,
  bugs: maybe(stringOr('url')),
  repository: anything,
  maintainers: maintainersSchema,
  type: maybeText,
  main: maybeText,
  module: maybeText,
  types: maybeText,
  typings: maybeText,
  typesVersions: anything,
  exports: anything,
  bin: anything,
  engines: dependencies,
});

type Facts = v.InferOutput<typeof factsSchema>;

/** `published` is the packument's time for this version, where the caller has it. */
export function parseVersionFacts(manifest: unknown, published: string | null): VersionFacts | null {
  const parsed = v.safeParse(factsSchema, manifest);
  return parsed.success ? factsOf(parsed.output, published) : null;
}

export function parseRelease(reply: unknown, published: string | null = null): Release {
  const manifest = v.parse(releaseSchema, reply);
  const address = v.parse(maybe(stringOr('url')), [manifest.repository].flat()[0]);
  const directory = v.parse(maybe(v.object({ directory: maybeText })), manifest.repository)?.directory;
  const repository = address ? parseRepository(address, directory) : null;
  const optional = new Set(manifest.optionalDependencies.map(({ name }) => name));
  return {
    ...factsOf(manifest, published),
    name: manifest.name,
    description: manifest.description?.slice(0, LONGEST_TEXT) ?? null,
    homepage: webUrl(manifest.homepage),
    bugs: webUrl(manifest.bugs),
    repository,
    maintainers: manifest.maintainers,
    bundlesTypes: namesTypes(manifest),
    moduleFormat: moduleFormatOf(manifest),
    entryPoints: entryPointsOf(manifest),
    allowsBuild: allowsBuild(manifest),
    engines: manifest.engines,
    fileCount: manifest.dist?.fileCount ?? null,
    integrity: manifest.dist?.integrity ?? null,
    shasum: manifest.dist?.shasum ?? null,
    // npm copies optional dependencies into `dependencies` when it publishes.
    dependencies: manifest.dependencies.filter(({ name }) => !optional.has(name)),
    peerDependencies: manifest.peerDependencies,
    optionalDependencies: manifest.optionalDependencies,
    optionalPeers: optionalPeersOf(manifest),
    ...installRulesOf(reply, manifest.dependencies),
    securityHolder:
      /-security(\.\d+)?$/.test(manifest.version) &&
      repository?.url === 'https://github.com/npm/security-holder',
  };
}

function factsOf(manifest: Facts, published: string | null): VersionFacts {
  // `npm publish` writes that script into the manifest, and other tools leave it implied.
  const buildsNative =
    (manifest.gypfile === true && allowsBuild(manifest)) || scriptOf(manifest, 'install') === NATIVE_BUILD;
  const scripts = INSTALL_SCRIPTS.filter(
    (hook) => scriptOf(manifest, hook) || (hook === 'install' && buildsNative),
  );
  return {
    version: manifest.version,
    published: published ?? uploadTime(manifest._npmOperationalInternal?.tmp),
    deprecated: deprecationOf(manifest.deprecated),
    license: manifest.license ?? manifest.licenses ?? manifest.licence ?? manifest.licences,
    installScripts: scripts.length === 0 && manifest.hasInstallScript === true ? ['install'] : scripts,
    installCommands: scripts.map((hook) => {
      const command = scriptOf(manifest, hook);
      return { hook, command: typeof command === 'string' && command ? keptCommand(command) : NATIVE_BUILD };
    }),
    buildsNative,
    provenance: Boolean(manifest.dist?.attestations?.provenance),
    trustedPublisher: Boolean(manifest._npmUser?.trustedPublisher),
    approved: Boolean(manifest._npmUser?.approver),
    publisher: manifest._npmUser?.name ?? null,
    ...dependencySourcesOf([
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...requiredPeers(manifest),
    ]),
    unpackedSize: manifest.dist?.unpackedSize ?? null,
  };
}

/** A command that is cut ends in a checksum of the whole, so that a change past the cut still shows. */
function keptCommand(command: string): string {
  return command.length > LONGEST_TEXT
    ? `${shortened(command, LONGEST_TEXT)} ${checksumOf(command)}`
    : command;
}

function optionalPeersOf({ peerDependenciesMeta }: Facts): string[] {
  return (peerDependenciesMeta ?? []).flatMap(([name, meta]) => (Object(meta).optional ? name : []));
}

/** npm installs a peer dependency unless it is marked optional. */
function requiredPeers(manifest: Facts): Dependency[] {
  const optional = optionalPeersOf(manifest);
  return manifest.peerDependencies.filter(({ name }) => !optional.includes(name));
}

function scriptOf({ scripts }: Facts, hook: string): unknown {
  return scripts?.find(([name]) => name === hook)?.[1];
}

/**
 * npm runs `node-gyp rebuild` as the `install` script of a package that has a `binding.gyp`, unless the
 * manifest has a script of its own for that, or says no (`#addToBuildSet`).
 * https://github.com/npm/cli/blob/latest/workspaces/arborist/lib/arborist/rebuild.js
 */
function allowsBuild(manifest: Facts): boolean {
  return manifest.gypfile !== false && !scriptOf(manifest, 'preinstall') && !scriptOf(manifest, 'install');
}

/** On npm, an empty message removes a deprecation. */
export function deprecationOf(value: unknown): string | null {
  if (typeof value === 'string') return value.trim().slice(0, LONGEST_TEXT) || null;
  return value === true ? 'Deprecated, with no message.' : null;
}

/**
 * A version's manifest has no date. The undocumented `_npmOperationalInternal.tmp` has the upload time in
 * epoch milliseconds, just before a random number.
 */
function uploadTime(upload: string | null | undefined): string | null {
  const [, time] = /[_-](\d{13})_[\d.e-]+$/.exec(upload ?? '') ?? [];
  return time ? new Date(Number(time)).toISOString() : null;
}
