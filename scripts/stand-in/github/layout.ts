import { type Html, html } from '../html.ts';
import { type Reply, text } from '../service.ts';
import type { Repository } from '../world/repository.ts';
import type { World } from '../world/world.ts';

// As on the real site: inline styles are allowed, workers are not, and scripts may call only GitHub's hosts.
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self' raw.githubusercontent.com api.github.com; worker-src 'none'; form-action 'self'; base-uri 'self'";

export interface PageParts {
  title: string;
  content: Html;
  status?: number;
  /** Adds its header, its tabs and the tags that say whether it is public. */
  repository?: Repository;
  tab?: keyof typeof TABS;
}

const TABS = { Code: '', Issues: '/issues', 'Pull requests': '/pulls', Settings: '/settings' };

const dimension = (name: string, content: unknown): Html =>
  html`<meta name="octolytics-dimension-repository_${name}" content="${String(content)}">`;

function repositoryTags({ name, isPrivate, spec: { forkOf } }: Repository): Html[] {
  return [
    dimension('nwo', name),
    dimension('public', !isPrivate),
    dimension('is_fork', Boolean(forkOf)),
    ...(forkOf ? [dimension('parent_nwo', forkOf)] : []),
    dimension('network_root_nwo', forkOf ?? name),
  ];
}

function repositoryHeader({ name, isPrivate, spec }: Repository, current: string): Html {
  const [owner, repo] = name.split('/');
  return html`<div id="repository-container-header" class="color-bg-subtle pt-3 px-4 border-bottom">
  <p class="f3 mb-2">${owner} / <a class="text-bold" href="/${name}">${repo}</a>
    <span class="Label Label--secondary v-align-middle ml-1">${isPrivate ? 'Private' : 'Public'}</span></p>
  ${spec.forkOf && html`<p class="f6 color-fg-muted">forked from ${spec.forkOf}</p>`}
  <nav class="tabs" aria-label="Repository">${Object.entries(TABS).map(
    ([tab, path]) =>
      html`<a href="/${name}${path}"${tab === current && html` aria-current="page"`}>${tab}</a>`,
  )}</nav>
</div>`;
}

/** A made-up page in the shape of GitHub's. */
export function page(world: World, { title, content, status, repository, tab = 'Code' }: PageParts): Reply {
  const { theme, signedIn } = world.github;
  const isDimmed = theme === 'dimmed';
  const document = html`<!doctype html>
<html lang="en" data-color-mode="${isDimmed ? 'dark' : theme}" data-light-theme="light" data-dark-theme="${isDimmed ? 'dark_dimmed' : 'dark'}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <meta name="user-login" content="${signedIn && 'sample-user'}">
  ${repository && repositoryTags(repository)}
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/assets/site.css">
  <script src="/assets/site.js"></script>
</head>
<body>
  <header class="color-bg-inset border-bottom d-flex flex-wrap flex-items-center px-4 py-2">
    <a class="color-fg-default f3 text-bold mr-3" href="/">GitHub <span class="text-normal f6">sample</span></a>
    <span class="flex-1 f6 color-fg-muted">Sample page. Its repositories, people and figures are made up.</span>
    <button id="theme" class="btn btn-sm" type="button">Theme</button>
  </header>
  <main id="main">${repository && repositoryHeader(repository, tab)}${content}</main>
</body>
</html>`;
  const reply = text(document.source, status, 'text/html');
  return { ...reply, headers: { ...reply.headers, 'content-security-policy': CONTENT_SECURITY_POLICY } };
}

export function missingPage(world: World): Reply {
  const content = html`<div class="text-center p-6"><h1>404</h1><p>Nothing here by that name.</p></div>`;
  return page(world, { title: 'Page not found', content, status: 404 });
}
