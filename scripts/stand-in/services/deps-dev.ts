import semver from 'semver';
import { json, type Route, type Service, text } from '../service.ts';
import { affects } from '../world/advisory.ts';
import { daysAgo } from '../world/days.ts';
import { githubRepository, type Manifest, repositoryUrl, SLSA_PROVENANCE } from '../world/packument.ts';
import { latestOf, type Package, publishedAt, type World } from '../world/world.ts';
import { builtFrom } from './registry-attestations.ts';

const PACKAGE = '^/v3/systems/(?:npm|NPM)/packages/([^/]+)';

/** A new release has no graph yet. */
const GRAPH_AFTER_DAYS = 0.1;

const versionKey = ({ name, version }: Manifest): object => ({ system: 'NPM', name, version });

function summary(entry: Package, manifest: Manifest): object {
  return {
    versionKey: versionKey(manifest),
    publishedAt: publishedAt(entry, manifest.version)?.replace(/\.\d+Z$/, 'Z'),
    isDefault: manifest === latestOf(entry),
    isDeprecated: Boolean(manifest.deprecated),
    deprecatedReason: manifest.deprecated ?? '',
  };
}

function details(world: World, entry: Package, manifest: Manifest): object {
  const project = githubRepository(manifest)?.toLowerCase();
  const { repository: sourceRepository, commit } = builtFrom(manifest);
  const builds = manifest.dist?.attestations ? [{ sourceRepository, commit, verified: true }] : [];
  const links = { HOMEPAGE: manifest.homepage, SOURCE_REPO: repositoryUrl(manifest) };
  return {
    ...summary(entry, manifest),
    licenses: typeof manifest.license === 'string' ? [manifest.license] : [],
    advisoryKeys: [...world.advisories.values()]
      .filter((record) => affects(record, manifest.name, manifest.version))
      .map(({ id }) => ({ id })),
    links: Object.entries(links).flatMap(([label, url]) => (url ? [{ label, url }] : [])),
    slsaProvenances: builds,
    attestations: builds.map((build) => ({ type: SLSA_PROVENANCE, ...build })),
    relatedProjects: (project ? ['ISSUE_TRACKER', 'SOURCE_REPO'] : []).map((relationType) => ({
      projectKey: { id: `github.com/${project}` },
      relationProvenance: 'UNVERIFIED_METADATA',
      relationType,
    })),
  };
}

/** As the service does, it leaves out peers, and keeps the optional packages of every platform. */
function graph(world: World, entry: Package, root: Manifest): object | undefined {
  if ((publishedAt(entry, root.version) ?? '') > daysAgo(GRAPH_AFTER_DAYS)) return undefined;
  const manifests = [root];
  const edges: { fromNode: number; toNode: number; requirement: string }[] = [];
  const errors: string[][] = [];
  // The list grows as it is walked.
  for (const [fromNode, manifest] of manifests.entries()) {
    const unresolved: string[] = [];
    for (const [key, spec] of Object.entries({
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
    })) {
      const [, name = key, requirement = spec] = /^npm:(.+)@(.+)$/.exec(spec) ?? [];
      const versions = world.packages.get(name)?.packument.versions ?? {};
      const target = versions[semver.maxSatisfying(Object.keys(versions), requirement) ?? ''];
      if (target) {
        if (!manifests.includes(target)) manifests.push(target);
        edges.push({ fromNode, toNode: manifests.indexOf(target), requirement });
      } else unresolved.push(`could not find a version of ${name} that satisfies ${requirement}`);
    }
    errors.push(unresolved);
  }
  const direct = new Set(edges.filter(({ fromNode }) => fromNode === 0).map(({ toNode }) => toNode));
  const nodes = manifests.map((manifest, index) => ({
    versionKey: versionKey(manifest),
    bundled: false,
    relation: index === 0 ? 'SELF' : direct.has(index) ? 'DIRECT' : 'INDIRECT',
    errors: errors[index],
  }));
  return { nodes, edges, error: '' };
}

function versionRoute(kind: string, suffix: string, describe: typeof graph): Route {
  return {
    kind,
    path: new RegExp(`${PACKAGE}/versions/([^/:]+)${suffix}$`),
    cors: true,
    reply(world, [name = '', version = '']) {
      const entry = world.packages.get(name);
      const manifest = entry?.packument.versions?.[version];
      const body = entry && manifest && describe(world, entry, manifest);
      return body ? json(body) : text('version not found', 404);
    },
  };
}

export const depsDev: Service = {
  name: 'deps-dev',
  host: 'api.deps.dev',
  routes: [
    versionRoute('dependencies', ':dependencies', graph),
    versionRoute('release', '', details),
    {
      kind: 'releases',
      path: new RegExp(`${PACKAGE}$`),
      cors: true,
      reply(world, [name = '']) {
        const entry = world.packages.get(name);
        if (!entry?.packument.versions) return text('package not found', 404);
        // Sorted as text, as the service does: 2.10.0 comes before 2.2.0.
        const versions = Object.values(entry.packument.versions)
          .sort((a, b) => (a.version < b.version ? -1 : 1))
          .map((manifest) => summary(entry, manifest));
        return json({ packageKey: { system: 'NPM', name }, versions });
      },
    },
    {
      kind: 'project',
      path: /^\/v3\/projects\/([^/]+)$/,
      cors: true,
      reply(world, [id = '']) {
        const project = world.projects.get(id.toLowerCase());
        if (!project) return text('project not found', 404);
        return json({
          projectKey: { id: id.toLowerCase() },
          starsCount: project.stars ?? 0,
          forksCount: project.forks ?? 0,
          openIssuesCount: project.openIssues ?? 0,
          license: project.license ?? 'MIT',
          description: project.description ?? '',
          homepage: '',
          scorecard: project.scorecard && { date: daysAgo(4), checks: project.scorecard },
        });
      },
    },
  ],
};
