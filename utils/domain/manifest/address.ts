/** The normalised location of a git or tarball dependency, without credentials. */
export interface Address {
  type: 'git' | 'url';
  host: string;
  /** For git, `https://host/path` whatever the transport, with no `.git`. */
  url: string;
  /** What follows `#`: a commit, a branch, a range or a hash. */
  ref?: string;
}

const SHORTHAND_HOSTS = new Map([
  ['github', 'github.com'],
  ['gitlab', 'gitlab.com'],
  ['bitbucket', 'bitbucket.org'],
  ['gist', 'gist.github.com'],
  ['sourcehut', 'git.sr.ht'],
]);
const GIT_HOSTS = new Set(SHORTHAND_HOSTS.values());
/**
 * Matches a registry tarball URL that needs no normalising. This fast path skips the URL parser, since a
 * large lockfile has tens of thousands of them. It captures the host, the name and the file's stem.
 */
export const PLAIN_TARBALL =
  /^https:\/\/(?![^/]*--)((?:[a-z][a-z\d-]*\.)+[a-z]+)\/((?:@\w[\w.-]*\/)?\w[\w.-]*)\/-\/(\w[\w.+-]*)\.tgz$/;

export function parseAddress(text: string): Address | undefined {
  const hash = text.indexOf('#');
  const written = hash === -1 ? text : text.slice(0, hash);
  const ref = (hash !== -1 && text.slice(hash + 1)) || undefined;
  const plainHost = PLAIN_TARBALL.exec(written)?.[1];
  if (plainHost) return { type: 'url', host: plainHost, url: written, ref };

  const location = expandShorthand(written);
  if (!/^(?:https?|ssh|git|git\+[a-z]+):\/\//i.test(location)) return undefined;
  const url = URL.parse(location);
  if (!url?.host) return undefined;

  const host = url.host.toLowerCase();
  // Some package managers lock a GitHub dependency as the tarball of its commit.
  const archive = host === 'codeload.github.com' && /^(\/[^/]+\/[^/]+)\/tar\.gz\/(.+)$/.exec(url.pathname);
  if (archive) {
    const commit = ref?.includes('path:') ? `${archive[2]}&${ref}` : archive[2];
    return { type: 'git', host: 'github.com', url: `https://github.com${archive[1]}`, ref: commit };
  }

  const path = url.pathname.replace(/\/$/, '');
  const isRepositoryPage = GIT_HOSTS.has(host) && path.split('/').length === 3;
  if (!url.protocol.startsWith('http') || path.endsWith('.git') || isRepositoryPage) {
    return { type: 'git', host, url: `https://${host}${path.replace(/\.git$/, '')}`, ref };
  }
  return { type: 'url', host, url: url.origin + url.pathname + url.search, ref };
}

function expandShorthand(location: string): string {
  const [, prefix = '', path] = /^([a-z]+):(.+)$/.exec(location) ?? [];
  const host = SHORTHAND_HOSTS.get(prefix);
  if (host) return `git://${host}/${path}`;
  if (/^\w[\w.-]*\/[\w.-]+$/.test(location)) return `git://github.com/${location}`;
  // The scp form, `git@host:path`, also turns up behind `git+ssh://`, where digits mean a port.
  return location.replace(/^(?:(?:git\+)?ssh:\/\/)?([\w.-]+@[\w.-]+):(?!\d+\/)\/?/, 'ssh://$1/');
}
