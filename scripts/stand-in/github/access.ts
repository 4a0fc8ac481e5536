import { json, type Reply, type Request, type Route } from '../service.ts';
import type { Repository } from '../world/repository.ts';
import type { World } from '../world/world.ts';
import { missingPage } from './layout.ts';

export const SESSION_COOKIE = 'user_session=sample';
const OWNER_AND_REPO = '([^/]+)/([^/]+)';

/** `params` are the groups of the route's own pattern. */
type RepositoryReply = (world: World, repository: Repository, params: string[], request: Request) => Reply;

export const redirect = (location: string, status = 302): Reply => ({
  status,
  headers: { location },
  body: '',
});

export const isSignedIn = (world: World, { headers }: Request): boolean =>
  world.github.signedIn && (headers.cookie?.includes(SESSION_COOKIE) ?? false);

export const asksForData = ({ headers }: Request): boolean =>
  headers.accept === 'application/json' && headers['x-requested-with'] === 'XMLHttpRequest';

export const repositoryNamed = (world: World, owner: string, repo: string): Repository | undefined =>
  world.repositories.get(`${owner}/${repo}`.toLowerCase());

interface Host {
  prefix: string;
  missing(world: World): Reply;
  showsPrivate(world: World, request: Request): boolean;
}

function routeOn(host: Host, kind: string, rest: RegExp, reply: RepositoryReply): Route {
  return {
    kind,
    path: new RegExp(`^${host.prefix}/${OWNER_AND_REPO}${rest.source}/?$`),
    reply(world, [owner = '', repo = '', ...params], request) {
      const repository = repositoryNamed(world, owner, repo);
      if (!repository || (repository.isPrivate && !host.showsPrivate(world, request)))
        return host.missing(world);
      if (repository.name.toLowerCase() === `${owner}/${repo}`.toLowerCase()) {
        return reply(world, repository, params, request);
      }
      const { pathname, search } = request.url;
      return redirect(pathname.replace(`/${owner}/${repo}`, `/${repository.name}`) + search, 301);
    },
  };
}

/** A route of github.com, with `rest` after `/owner/repo`. A private repository needs the session. */
export function siteRoute(kind: string, rest: RegExp, reply: RepositoryReply): Route {
  return routeOn({ prefix: '', missing: missingPage, showsPrivate: isSignedIn }, kind, rest, reply);
}

export const apiNotFound = (): Reply => json({ message: 'Not Found', status: '404' }, 404);

/** A route of api.github.com, with `rest` after `/repos/owner/repo`. It never shows a private repository. */
export function apiRoute(kind: string, rest: RegExp, reply: RepositoryReply): Route {
  return routeOn({ prefix: '/repos', missing: apiNotFound, showsPrivate: () => false }, kind, rest, reply);
}
