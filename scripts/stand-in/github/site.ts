import { readFileSync } from 'node:fs';
import { html } from '../html.ts';
import { type Reply, type Route, type Service, text } from '../service.ts';
import { DEFAULT_BRANCH } from '../world/repository.ts';
import type { World } from '../world/world.ts';
import { isSignedIn, redirect, SESSION_COOKIE, siteRoute } from './access.ts';
import { filePage, folderPage } from './code-pages.ts';
import { missingPage, page } from './layout.ts';
import { pullSiteRoutes } from './pull-routes.ts';
import { rangeRoutes } from './range-pages.ts';
import { redirectToRaw } from './raw.ts';
import { reactRoutes } from './react-app.ts';

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');

const PRIMER = '../../../node_modules/@primer';
const STYLESHEETS = [
  ...['base/size/size', 'base/typography/typography'],
  ...['size/border', 'size/radius', 'size/size', 'typography/typography'].map((name) => `functional/${name}`),
  ...['light', 'dark', 'dark-dimmed'].map((name) => `functional/themes/${name}`),
]
  .map((name) => `${PRIMER}/primitives/dist/css/${name}.css`)
  .concat(['base', 'buttons', 'utilities'].map((name) => `${PRIMER}/css/dist/${name}.css`));

const stylesheet = (): string => [...STYLESHEETS, './site.css'].map(read).join('\n');

function homePage(world: World): Reply {
  const shown = [...new Set(world.repositories.values())].filter(
    ({ isPrivate }) => !isPrivate || world.github.signedIn,
  );
  const content = html`<div class="container-md p-4"><h1 class="h2 mb-3">Sample repositories</h1>${shown.map(
    ({ name, spec }) =>
      html`<p class="border-top py-2 m-0"><a class="text-bold" href="/${name}">${name}</a><br>${spec.description}</p>`,
  )}</div>`;
  return page(world, { title: 'GitHub', content });
}

/** In a world where the user is signed in, the first visit gets the cookie. No other request does. */
function signingIn(route: Route): Route {
  return {
    ...route,
    reply(world, params, request) {
      const isVisit = request.headers['sec-fetch-mode'] === 'navigate';
      if (!isVisit || !world.github.signedIn || isSignedIn(world, request)) {
        return route.reply(world, params, request);
      }
      const reply = redirect(request.url.href);
      const cookie = `${SESSION_COOKIE}; Path=/; Secure; HttpOnly; SameSite=Lax`;
      return { ...reply, headers: { ...reply.headers, 'set-cookie': cookie } };
    },
  };
}

const otherTab = (tab: 'Issues' | 'Pull requests' | 'Settings', rest: RegExp): Route =>
  siteRoute('page', rest, (world, repository) =>
    page(world, { title: tab, repository, tab, content: html`<h1 class="h2 p-4">${tab}</h1>` }),
  );

/** Made-up pages in the shape of GitHub's own. */
export const githubSite: Service = {
  name: 'github-site',
  host: 'github.com',
  isSite: true,
  routes: [
    { kind: 'asset', path: /^\/assets\/site\.css$/, reply: () => text(stylesheet(), 200, 'text/css') },
    {
      kind: 'asset',
      path: /^\/assets\/site\.js$/,
      reply: () => text(read('./site.js'), 200, 'text/javascript'),
    },
    ...reactRoutes,
    ...rangeRoutes,
    ...pullSiteRoutes,
    siteRoute(
      'raw',
      /\/raw\/(.+)/,
      (world, repository, [rest = '']) => redirectToRaw(repository, rest) ?? missingPage(world),
    ),
    siteRoute('page', /\/blob\/(.+)/, (world, repository, [rest = '']) => filePage(world, repository, rest)),
    siteRoute('page', /(?:\/tree\/(.+))?/, (world, repository, [rest]) =>
      folderPage(world, repository, rest || DEFAULT_BRANCH),
    ),
    otherTab('Issues', /\/issues/),
    otherTab('Pull requests', /\/pulls/),
    otherTab('Settings', /\/settings/),
    { kind: 'page', path: /^\/$/, reply: homePage },
    { kind: 'page', path: /^/, reply: missingPage },
  ].map(signingIn),
};
