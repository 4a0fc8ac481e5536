import { json, type Reply, type Request, type Service, text } from '../service.ts';
import { type Manifest, type Packument, REGISTRY, tarballFor } from '../world/packument.ts';
import type { World } from '../world/world.ts';
import { attestationsRoute } from './registry-attestations.ts';
import { feedRoute } from './registry-feed.ts';
import { searchRoute } from './registry-search.ts';

const NAME = '((?:@|%40)[^/%]+(?:/|%2[fF])[^/]+|[^/@%][^/]*)';
const LONGEST_README = 65_536;
const ABBREVIATED_TYPE = 'application/vnd.npm.install-v1+json';
const ABBREVIATED_FIELDS = [
  'name',
  'version',
  'deprecated',
  'dependencies',
  'optionalDependencies',
  'devDependencies',
  'bundleDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'bin',
  'directories',
  'dist',
  'engines',
  'funding',
  'cpu',
  'os',
];

const notFound = (): Reply => json({ error: 'Not found' }, 404);
const wantsAbbreviated = ({ headers }: Request): boolean =>
  headers.accept?.includes(ABBREVIATED_TYPE) ?? false;

function abbreviateVersion(manifest: Manifest): object {
  const hasInstallScript = ['preinstall', 'install', 'postinstall'].some((name) => manifest.scripts?.[name]);
  return {
    ...Object.fromEntries(ABBREVIATED_FIELDS.map((field) => [field, manifest[field]])),
    ...(hasInstallScript && { hasInstallScript }),
  };
}

function abbreviate(packument: Packument): object {
  if (!packument.versions) return packument;
  const versions = Object.entries(packument.versions).map(([key, value]) => [key, abbreviateVersion(value)]);
  return {
    name: packument.name,
    modified: packument.time?.modified,
    'dist-tags': packument['dist-tags'],
    versions: Object.fromEntries(versions),
  };
}

function withReadmeCut(packument: Packument): Packument {
  const { readme } = packument;
  return typeof readme === 'string' ? { ...packument, readme: readme.slice(0, LONGEST_README) } : packument;
}

function versionReply(world: World, [name = '', wanted = '']: string[], request: Request): Reply {
  if (wantsAbbreviated(request)) return text('', 406);
  const packument = world.packages.get(name)?.packument;
  if (!packument?.versions) return json('Not Found', 404);
  const manifest = packument.versions[packument['dist-tags']?.[wanted] ?? wanted];
  return manifest ? json(manifest) : json(`version not found: ${wanted}`, 404);
}

function tarballReply(world: World, [name = '', file = '']: string[]): Reply {
  const start = `${name.split('/').at(-1)}-`;
  const manifest = world.packages.get(name)?.packument.versions?.[file.slice(start.length)];
  const body = manifest && file.startsWith(start) ? tarballFor(manifest) : undefined;
  return body ? { status: 200, headers: { 'content-type': 'application/octet-stream' }, body } : notFound();
}

function accessList(names: string[] | undefined): Reply {
  return names ? json(Object.fromEntries(names.map((name) => [name, 'write']))) : notFound();
}

export const registry: Service = {
  name: 'registry',
  host: new URL(REGISTRY).host,
  routes: [
    searchRoute,
    feedRoute,
    attestationsRoute,
    {
      kind: 'org',
      path: /^\/-\/org\/([^/]+)\/package$/,
      reply: (world, [org = '']) => accessList(world.packagesOfOrg(org)),
    },
    {
      kind: 'user',
      path: /^\/-\/user\/([^/]+)\/package$/,
      reply: (world, [user = '']) => accessList(world.packagesOfUser(user)),
    },
    {
      kind: 'abbreviated',
      path: new RegExp(`^/${NAME}$`),
      when: wantsAbbreviated,
      cors: true,
      reply(world, [name = '']) {
        const entry = world.packages.get(name);
        return entry ? text(JSON.stringify(abbreviate(entry.packument)), 200, ABBREVIATED_TYPE) : notFound();
      },
    },
    {
      kind: 'packument',
      path: new RegExp(`^/${NAME}$`),
      cors: true,
      reply(world, [name = '']) {
        const entry = world.packages.get(name);
        return entry ? json(withReadmeCut(entry.packument)) : notFound();
      },
    },
    { kind: 'tarball', path: new RegExp(`^/${NAME}/-/([^/]+)\\.tgz$`), reply: tarballReply },
    { kind: 'version', path: new RegExp(`^/${NAME}/([^/]+)$`), reply: versionReply },
  ],
};
