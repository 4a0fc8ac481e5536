import { type Reply, type Service, text } from '../service.ts';
import type { Repository } from '../world/repository.ts';
import { redirect, repositoryNamed } from './access.ts';

const HOST = 'raw.githubusercontent.com';
const SIGNATURE = 'sample-signature';

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

function fileOf(repository: Repository, refAndPath: string): string | undefined {
  const revision = repository.resolve(refAndPath);
  return revision?.files.get(revision.path);
}

/** What github.com answers on `/raw/`. For a private repository the address is signed. */
export function redirectToRaw(repository: Repository, refAndPath: string): Reply | undefined {
  if (fileOf(repository, refAndPath) === undefined) return undefined;
  const query = repository.isPrivate ? `?token=${SIGNATURE}` : '';
  return redirect(`https://${HOST}/${repository.name}/${encodePath(refAndPath)}${query}`);
}

export const githubRaw: Service = {
  name: 'github-raw',
  host: HOST,
  // It is where the site's own links to files end.
  isSite: true,
  routes: [
    {
      kind: 'file',
      path: /^\/([^/]+)\/([^/]+)\/(.+)$/,
      cors: true,
      reply(world, [owner = '', repo = '', refAndPath = ''], { url }) {
        const repository = repositoryNamed(world, owner, repo);
        const maySee = repository && (!repository.isPrivate || url.searchParams.get('token') === SIGNATURE);
        const file = maySee ? fileOf(repository, refAndPath) : undefined;
        return file === undefined ? text('404: Not Found', 404) : text(file);
      },
    },
  ],
};
