import * as v from 'valibot';
import type { Scorecard } from '@/utils/domain/health/project';
import type { VersionKey } from '@/utils/domain/package/release';
import type { GraphNode } from '@/utils/domain/tree/model';
import { DAY } from '@/utils/lib/days';
import { shortened } from '@/utils/lib/shorten';
import { countSchema, maybe, maybeText, maybeTime, validItems } from './lenient';
import { oneByOne, type Resource, type Send } from './resource';

const DEPS_DEV = 'https://api.deps.dev/v3';

function versionUrl({ name, version }: VersionKey): string {
  return `${DEPS_DEV}/systems/npm/packages/${encodeURIComponent(name)}/versions/${encodeURIComponent(version)}`;
}

const versionSchema = v.object({
  versionKey: v.object({ version: v.string() }),
  publishedAt: maybeTime,
  attestations: validItems(v.object({ sourceRepository: v.string(), verified: v.literal(true) })),
});

function askVersion(key: VersionKey, send: Send): Promise<v.InferOutput<typeof versionSchema>> {
  return send({ url: versionUrl(key), parse: (reply) => v.parse(versionSchema, reply) });
}

/** When a version was published, for those whose own manifest does not tell. */
export const publishTime: Resource<VersionKey, string> = {
  kind: 'published',
  service: 'depsDev',
  freshFor: 30 * DAY,
  load: oneByOne(async (key, send) => (await askVersion(key, send)).publishedAt),
};

/** The repositories that a version was built in, by provenance whose signature deps.dev has verified. */
export const provenanceSources: Resource<VersionKey, string[]> = {
  kind: 'built-in',
  service: 'depsDev',
  freshFor: DAY,
  load: oneByOne(async (key, send) =>
    (await askVersion(key, send)).attestations.map(({ sourceRepository }) => sourceRepository),
  ),
};

const graphSchema = v.object({
  nodes: v.array(v.object({ versionKey: v.object({ name: v.string(), version: v.string() }) })),
  // The API's JSON may leave out a field that is 0.
  edges: validItems(v.object({ fromNode: v.optional(countSchema, 0), toNode: v.optional(countSchema, 0) })),
});

/** The versions that deps.dev chose for an install, the root first. Null where it has not resolved them. */
export const dependencyGraph: Resource<VersionKey, GraphNode[]> = {
  kind: 'graph',
  service: 'depsDev',
  freshFor: DAY,
  load: oneByOne((key, send) =>
    send({
      url: `${versionUrl(key)}:dependencies`,
      parse(reply) {
        const { nodes, edges } = v.parse(graphSchema, reply);
        const graph = nodes.map(({ versionKey }): GraphNode => ({ ...versionKey, children: [] }));
        for (const { fromNode, toNode } of edges) graph[fromNode]?.children.push(toNode);
        return graph.length > 1 ? graph : null;
      },
    }),
  ),
};

export interface RepositoryCounts {
  stars: number | null;
  /** GitHub counts open pull requests among them. */
  openIssues: number | null;
  scorecard: Scorecard | null;
}

const LONGEST_REASON = 200;

const scorecardSchema = v.object({
  date: maybeTime,
  // A check that came to no result has the score -1.
  checks: validItems(
    v.object({ name: v.string(), score: maybe(v.pipe(countSchema, v.maxValue(10))), reason: maybeText }),
  ),
});

const projectSchema = v.object({
  projectKey: v.object({ id: v.string() }),
  starsCount: maybe(countSchema),
  openIssuesCount: maybe(countSchema),
  scorecard: maybe(scorecardSchema),
});

function scorecardOf({ date, checks }: Scorecard): Scorecard | null {
  const kept = checks.map(({ name, score, reason }) => ({
    name,
    score,
    reason: reason && shortened(reason.replace(/ -- score normalized to \d+$/, ''), LONGEST_REASON),
  }));
  return kept.length > 0 ? { date, checks: kept } : null;
}

export const repositoryCounts: Resource<{ owner: string; repo: string }, RepositoryCounts> = {
  kind: 'project',
  service: 'depsDev',
  freshFor: DAY,
  load: oneByOne(({ owner, repo }, send) =>
    send({
      url: `${DEPS_DEV}/projects/${encodeURIComponent(`github.com/${owner}/${repo}`.toLowerCase())}`,
      parse(reply) {
        const { starsCount, openIssuesCount, scorecard } = v.parse(projectSchema, reply);
        return {
          stars: starsCount,
          openIssues: openIssuesCount,
          scorecard: scorecard && scorecardOf(scorecard),
        };
      },
    }),
  ),
};
