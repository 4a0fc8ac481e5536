import * as v from 'valibot';
import { orNull } from '@/utils/domain/failure/failure';
import { fieldsIn } from '@/utils/domain/manifest/fields';
import { isPackageName } from '@/utils/domain/package/names';
import type { DistTag, PackageHistory, Release, VersionKey } from '@/utils/domain/package/release';
import { registryCopy } from '@/utils/domain/readme/file';
import { namePath } from '@/utils/domain/sites/npm-pages';
import { compareVersions, isExactVersion, resolveSpec } from '@/utils/domain/versions/versions';
import { DAY, HOUR, MINUTE } from '@/utils/lib/days';
import { unique } from '@/utils/lib/lists';
import { maybe, maybeText, maybeTime, ownEntries } from './lenient';
import { hasStatus, oneByOne, type Resource } from './resource';
import { deprecationOf, maintainersSchema, parseRelease, parseVersionFacts } from './version-manifest';

/** The origin of the npm registry, set by the build. */
declare const NPM_REGISTRY: string;
export const REGISTRY: string = NPM_REGISTRY;

const LARGEST_PACKUMENT = 150_000_000;
const ACCESS_LEVELS = ['read', 'write', 'read-only', 'read-write'];

export function packumentUrl(name: string): string {
  return `${REGISTRY}/${namePath(name).replace('/', '%2F')}`;
}

const loadRelease: Resource<VersionKey, Release>['load'] = oneByOne(({ name, version }, send) =>
  send({ url: `${packumentUrl(name)}/${encodeURIComponent(version)}`, parse: parseRelease }),
);

/** The version that a dist-tag names. */
export const taggedRelease: Resource<VersionKey, Release> = {
  kind: 'tagged',
  service: 'registry',
  freshFor: 15 * MINUTE,
  load: loadRelease,
};

/** An exact version. Only its deprecation can still change. */
export const exactRelease: Resource<VersionKey, Release> = {
  kind: 'release',
  service: 'registry',
  freshFor: 6 * HOUR,
  load: loadRelease,
};

/** The full packument, which can pass 20 MB. For views that need every version, and as a last resort. */
export const packageHistory: Resource<string, PackageHistory> = {
  kind: 'history',
  service: 'registry',
  freshFor: 30 * MINUTE,
  load: oneByOne((name, send) =>
    send({ url: packumentUrl(name), maxBytes: LARGEST_PACKUMENT, parse: parseHistory }),
  ),
};

/** When a name was first published. Only the full packument tells, so the answer is kept by itself. */
export const firstPublishTime: Resource<string, string> = {
  kind: 'created',
  service: 'registry',
  freshFor: 7 * DAY,
  load: oneByOne((name, send) =>
    send({ url: packumentUrl(name), maxBytes: LARGEST_PACKUMENT, parse: parseFirstPublishTime }),
  ),
};

/** Without `created`, the earliest date of any version stands for it. */
function parseFirstPublishTime(reply: unknown): string | null {
  const times = new Map(v.parse(packumentSchema, reply).time);
  const dated = times.has('created') ? [times.get('created')] : [...times.values()];
  return dated.flatMap((time) => v.parse(maybeTime, time) ?? []).sort()[0] ?? null;
}

export interface VersionList {
  distTags: DistTag[];
  versions: string[];
  /** Those of `versions` that are deprecated. */
  deprecated: string[];
}

/** Every version number, from the abbreviated packument. For resolving a range. */
export const versionList: Resource<string, VersionList> = {
  kind: 'versions',
  service: 'registry',
  freshFor: HOUR,
  load: oneByOne((name, send) =>
    send({
      url: packumentUrl(name),
      accept: 'application/vnd.npm.install-v1+json',
      maxBytes: LARGEST_PACKUMENT,
      parse: (reply) => versionListOf(v.parse(packumentSchema, reply)),
    }),
  ),
};

/** The names of all packages of an organisation or a user. Null also when the registry will not say. */
export const ownerPackages: Resource<string, string[]> = {
  kind: 'owner',
  service: 'registry',
  freshFor: HOUR,
  load: oneByOne(async (owner, send) => {
    const list = async (kind: 'org' | 'user'): Promise<string[] | null> => {
      try {
        const url = `${REGISTRY}/-/${kind}/${encodeURIComponent(owner)}/package`;
        return await orNull(send({ url, parse: parseOwnerPackages }));
      } catch (error) {
        // The registry answers without a token today, but its API description requires one
        // (`getOrgPackages`).
        // https://github.com/npm/api-documentation
        if (hasStatus(error, 401, 403)) return null;
        throw error;
      }
    };
    return (await list('org')) ?? list('user');
  }),
};

/**
 * npm's docs allow any word as an access level. At least one known level is required here, so that an error
 * message is not read as a list of packages.
 */
function parseOwnerPackages(reply: unknown): string[] {
  const access = v.pipe(
    v.array(v.tuple([v.string(), v.string()])),
    v.check((list) => list.length === 0 || list.some(([, level]) => ACCESS_LEVELS.includes(level))),
  );
  return v
    .parse(access, v.parse(ownEntries, reply))
    .map(([name]) => name)
    .filter(isPackageName);
}

const readmeSchema = v.object({ readme: maybe(v.string()), readmeFilename: maybeText });

const packumentSchema = v.pipe(
  v.object({
    name: v.string(),
    'dist-tags': maybe(ownEntries),
    versions: maybe(ownEntries),
    time: maybe(ownEntries),
    maintainers: maintainersSchema,
    ...readmeSchema.entries,
  }),
  v.check((packument) => Boolean(packument.versions ?? packument.time)),
);

function versionListOf(packument: v.InferOutput<typeof packumentSchema>): VersionList {
  const versions = (packument.versions ?? []).map(([version]) => version).sort(compareVersions);
  const distTags = (packument['dist-tags'] ?? []).flatMap(([tag, version]) =>
    typeof version === 'string' && versions.includes(version) ? { tag, version } : [],
  );
  const deprecated = (packument.versions ?? []).flatMap(([version, manifest]) =>
    deprecationOf(fieldsIn(manifest).deprecated) ? version : [],
  );
  return { versions, distTags, deprecated };
}

export function parseHistory(reply: unknown): PackageHistory {
  const packument = v.parse(packumentSchema, reply);
  const { name } = packument;
  const { versions, distTags } = versionListOf(packument);
  const times = new Map(packument.time);
  const manifests = new Map(packument.versions);
  const timeOf = (key: string): string | null => v.parse(maybeTime, times.get(key));
  const manifestOf = (version: string): object =>
    Object.assign({}, manifests.get(version), { name, version });
  const latest =
    resolveSpec('latest', versions, distTags) ?? resolveSpec('*', versions, []) ?? versions.at(-1);
  const unpublished = v.parse(maybe(v.object({ time: maybeTime })), times.get('unpublished'));
  // A version that came out under another tag keeps its README in its manifest, and moving `latest` to it
  // leaves the packument's as it was.
  const own = v.parse(readmeSchema, latest ? manifestOf(latest) : {});
  const hasOwn = registryCopy(null, own.readme) !== null;
  const { readme, readmeFilename } = hasOwn ? own : packument;
  const versionsEver = unique([...versions, ...[...times.keys()].filter(isExactVersion)]);
  return {
    name,
    distTags,
    versions: versions.flatMap((version) => parseVersionFacts(manifestOf(version), timeOf(version)) ?? []),
    latest: latest ? parseRelease(manifestOf(latest), timeOf(latest)) : null,
    created: timeOf('created'),
    unpublished: unpublished?.time ?? null,
    maintainers: packument.maintainers,
    // Not trimmed: its exact length tells whether the registry cut it.
    readme: readme?.trim() ? readme : null,
    readmeFilename,
    readmeVersion: hasOwn || versionsEver.length === 1 ? (latest ?? null) : null,
  };
}
