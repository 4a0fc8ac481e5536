import { createHash } from 'node:crypto';
import { defaultUrl } from 'registry-url';
import { daysAgo } from './days.ts';
import type { PackageSpec, ReleaseFacts, VersionSpec } from './specs.ts';
import { type Packer, publishTarball, withHashes } from './tarballs.ts';

export const REGISTRY = new URL(defaultUrl).origin;
export const SLSA_PROVENANCE = 'https://slsa.dev/provenance/v1';

export interface Person {
  name: string;
  email?: string;
  trustedPublisher?: { id: string; oidcConfigId: string };
}

export interface Manifest {
  name: string;
  version: string;
  description?: string;
  keywords?: string[] | string;
  license?: unknown;
  homepage?: string;
  repository?: ReleaseFacts['repository'];
  deprecated?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  dist?: { unpackedSize?: number; fileCount?: number; attestations?: object; [key: string]: unknown };
  _npmUser?: Person;
  [key: string]: unknown;
}

export interface Packument {
  name: string;
  'dist-tags'?: Record<string, string>;
  versions?: Record<string, Manifest>;
  time?: Record<string, unknown>;
  maintainers?: Person[];
  readme?: string;
  [key: string]: unknown;
}

export const digest = (algorithm: string, text: string, encoding: 'hex' | 'base64'): string =>
  createHash(algorithm).update(text).digest(encoding);

export function repositoryUrl({ repository }: Manifest): string | undefined {
  return typeof repository === 'string' ? repository : repository?.url;
}

export function githubRepository(manifest: Manifest): string | undefined {
  return repositoryUrl(manifest)?.match(/github\.com[/:]([^/]+\/[^/#]+?)(?:\.git)?(?:[/#]|$)/)?.[1];
}

const person = (name: string): Person => ({ name, email: `${name}@example.com` });

const TRUSTED_PUBLISHER: Person = {
  name: 'GitHub Actions',
  email: 'actions@example.com',
  trustedPublisher: { id: 'github', oidcConfigId: 'oidc:00000000-0000-4000-8000-000000000000' },
};

function expandRepository(repository: ReleaseFacts['repository']): ReleaseFacts['repository'] {
  const isShorthand = typeof repository === 'string' && /^[\w.-]+\/[\w.-]+$/.test(repository);
  return isShorthand ? { type: 'git', url: `git+https://github.com/${repository}.git` } : repository;
}

/** What the registry adds to a `package.json`. */
const REGISTRY_FIELDS = /^(_|dist$|maintainers$|deprecated$)/;

const packers = new WeakMap<Manifest, Packer>();

/** A recorded manifest has none. */
export const tarballFor = (manifest: Manifest): Uint8Array | undefined => packers.get(manifest)?.();

function buildManifest(
  facts: PackageSpec & Required<Pick<VersionSpec, 'version' | 'published'>>,
  maintainers: Person[],
): Manifest {
  const { name, version } = facts;
  const id = `${name}@${version}`;
  const baseName = name.split('/').at(-1);
  const written = {
    name,
    version,
    description: facts.description ?? 'A sample package.',
    keywords: facts.keywords,
    license: facts.license ?? 'MIT',
    homepage: facts.homepage,
    repository: expandRepository(facts.repository),
    scripts: facts.scripts,
    dependencies: facts.dependencies,
    peerDependencies: facts.peerDependencies,
    optionalDependencies: facts.optionalDependencies,
  };
  const authored = Object.entries(facts.manifest ?? {}).filter(([field]) => !REGISTRY_FIELDS.test(field));
  const pack = publishTarball({ ...written, ...Object.fromEntries(authored) }, facts);
  const dist = {
    tarball: `${REGISTRY}/${name}/-/${baseName}-${version}.tgz`,
    unpackedSize: facts.size ?? 24_000,
    fileCount: 8,
    ...(facts.provenance && {
      attestations: {
        url: `${REGISTRY}/-/npm/v1/attestations/${id.replace('/', '%2f')}`,
        provenance: { predicateType: SLSA_PROVENANCE },
      },
    }),
  };
  const manifest = {
    ...written,
    deprecated: facts.deprecated,
    maintainers,
    _id: id,
    _npmUser: facts.trustedPublisher ? TRUSTED_PUBLISHER : maintainers[0],
    _npmOperationalInternal: { tmp: `tmp/${baseName}_${version}_${Date.parse(facts.published)}_0.5` },
    dist: withHashes(dist, pack),
    ...facts.manifest,
  };
  packers.set(manifest, pack);
  return manifest;
}

export const versionSpecs = ({ versions = ['1.0.0'] }: PackageSpec): VersionSpec[] =>
  versions.map((entry) => (typeof entry === 'string' ? { version: entry } : entry));

export function buildPackument(spec: PackageSpec): Packument {
  const { name } = spec;
  const releases = versionSpecs(spec).map((release, index, all) => ({
    ...release,
    published: release.published ?? daysAgo((all.length - index) * Math.min(30, 3000 / all.length)),
  }));
  // As on the real registry, `modified` says nothing about the last release.
  const time = {
    created: releases[0]?.published,
    modified: daysAgo(0),
    ...Object.fromEntries(releases.map(({ version, published }) => [version, published])),
  };
  if (spec.unpublished) {
    const unpublished = { time: spec.unpublished, versions: releases.map(({ version }) => version) };
    return { _id: name, name, time: { ...time, unpublished } };
  }

  const maintainers = (spec.maintainers ?? ['sample-maintainer']).map(person);
  const versions = Object.fromEntries(
    releases.map((release) => [
      release.version,
      buildManifest(
        { ...spec, ...release, manifest: { ...spec.manifest, ...release.manifest } },
        maintainers,
      ),
    ]),
  );
  const newest = releases.findLast(({ version }) => !version.includes('-')) ?? releases.at(-1);
  const distTags = { latest: newest?.version ?? '', ...spec.distTags };
  const { description, keywords, license, homepage, repository } = versions[distTags.latest] ?? {};
  return {
    _id: name,
    name,
    'dist-tags': distTags,
    versions,
    time,
    maintainers,
    description,
    keywords,
    license,
    homepage,
    repository,
    readme: spec.readme ?? `# ${name}\n\n${description}\n`,
    readmeFilename: 'README.md',
  };
}
