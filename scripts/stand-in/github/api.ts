import { json, type Reply, type Route, type Service } from '../service.ts';
import { DEFAULT_BRANCH, type Repository } from '../world/repository.ts';
import type { World } from '../world/world.ts';
import { apiNotFound, apiRoute } from './access.ts';
import { pullApiRoutes } from './pull-routes.ts';

const CALLS_AN_HOUR = 60;
const HOUR_MS = 3_600_000;
const USUAL_PAGE = 30;
const LONGEST_PAGE = 100;

const allowances = new WeakMap<World, { left: number; resetAt: number }>();

/** Starts a new hour, with that many calls left in it. */
export function setApiCallsLeft(world: World, left = CALLS_AN_HOUR): void {
  allowances.set(world, { left, resetAt: Date.now() + HOUR_MS });
}

/** GitHub counts by the hour, and refuses with a 403 that any origin may read. */
function metered(route: Route): Route {
  return {
    ...route,
    cors: true,
    reply(world, params, request) {
      const known = allowances.get(world);
      const { left, resetAt } =
        known && known.resetAt > Date.now() ? known : { left: CALLS_AN_HOUR, resetAt: Date.now() + HOUR_MS };
      const remaining = Math.max(0, left - 1);
      allowances.set(world, { left: remaining, resetAt });
      const reply =
        left > 0 ? route.reply(world, params, request) : json({ message: 'API rate limit exceeded' }, 403);
      const limit = {
        'x-ratelimit-limit': String(CALLS_AN_HOUR),
        'x-ratelimit-remaining': String(remaining),
        'x-ratelimit-reset': String(Math.ceil(resetAt / 1000)),
      };
      const exposed = { 'access-control-expose-headers': Object.keys(limit).join(', ') };
      return { ...reply, headers: { ...reply.headers, ...limit, ...exposed } };
    },
  };
}

function about(world: World, { name, spec }: Repository): Reply {
  const project = world.projects.get(`github.com/${name.toLowerCase()}`);
  const parent = spec.forkOf && { full_name: spec.forkOf };
  return json({
    full_name: name,
    private: false,
    description: spec.description ?? null,
    fork: Boolean(parent),
    ...(parent && { parent, source: parent }),
    default_branch: DEFAULT_BRANCH,
    archived: false,
    stargazers_count: project?.stars ?? 0,
    forks_count: project?.forks ?? 0,
    open_issues_count: project?.openIssues ?? 0,
  });
}

function tree(repository: Repository, ref: string, isRecursive: boolean): Reply {
  const revision = repository.resolve(ref);
  if (!revision || revision.path) return apiNotFound();
  const types = new Map<string, string>();
  for (const path of revision.files.keys()) {
    const parts = path.split('/');
    for (let length = 1; length <= (isRecursive ? parts.length : 1); length++) {
      types.set(parts.slice(0, length).join('/'), length === parts.length ? 'blob' : 'tree');
    }
  }
  if (types.size === 0) return json({ message: 'Git Repository is empty.', status: '409' }, 409);
  const entries = [...types].map(([path, type]) => ({ path, type }));
  const { mostTreeEntries = entries.length } = repository.spec;
  return json({
    sha: revision.commit,
    tree: entries.slice(0, mostTreeEntries),
    truncated: entries.length > mostTreeEntries,
  });
}

function releases({ name, spec }: Repository, query: URLSearchParams): Reply {
  const size = Math.min(LONGEST_PAGE, Number(query.get('per_page')) || USUAL_PAGE);
  const start = ((Number(query.get('page')) || 1) - 1) * size;
  return json(
    (spec.releases ?? []).slice(start, start + size).map(({ tag, body, published }) => ({
      html_url: `https://github.com/${name}/releases/tag/${encodeURIComponent(tag)}`,
      tag_name: tag,
      name: tag,
      body: body ?? null,
      draft: false,
      published_at: published ?? null,
    })),
  );
}

export const githubApi: Service = {
  name: 'github-api',
  host: 'api.github.com',
  routes: [
    ...pullApiRoutes,
    apiRoute('tree', /\/git\/trees\/(.+)/, (_, repository, [ref = ''], { url }) =>
      tree(repository, ref, url.searchParams.has('recursive')),
    ),
    apiRoute('releases', /\/releases/, (_, repository, __, { url }) =>
      releases(repository, url.searchParams),
    ),
    apiRoute('repository', /(?:)/, about),
    { kind: 'unknown', path: /^/, reply: apiNotFound },
  ].map(metered),
};
