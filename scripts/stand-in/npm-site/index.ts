import { readFileSync } from 'node:fs';
import { type Route, type Service, text } from '../service.ts';
import { missingPage } from './layout.ts';
import { homePage, ownerPage, searchPage } from './list-pages.ts';
import { packagePage } from './package-page.ts';

const read = (specifier: string): string => readFileSync(new URL(specifier, import.meta.url), 'utf8');

const asset = (path: RegExp, type: string, load: () => string): Route => ({
  kind: 'asset',
  path,
  reply: () => text(load(), 200, type),
});

/** Made-up pages in the shape of npm's own. */
export const npmSite: Service = {
  name: 'npm-site',
  host: 'www.npmjs.com',
  isSite: true,
  routes: [
    asset(/^\/static\/tachyons\.css$/, 'text/css', () =>
      read('../../../node_modules/tachyons/css/tachyons.min.css'),
    ),
    asset(/^\/static\/site\.css$/, 'text/css', () => read('./site.css')),
    asset(/^\/static\/site\.js$/, 'text/javascript', () => read('./site.js')),
    {
      kind: 'page',
      path: /^\/package\/((?:@[^/]+\/)?[^/]+)(?:\/v\/([^/]+))?\/?$/,
      reply: (world, [name = '', version = ''], { url }) =>
        packagePage(world, name, version, url.searchParams.get('activeTab') ?? 'readme'),
    },
    { kind: 'page', path: /^\/search$/, reply: (world, _, { url }) => searchPage(world, url) },
    {
      kind: 'page',
      path: /^\/~([^/]+)$/,
      reply: (world, [user = ''], { url }) => ownerPage(world, user, world.packagesOfUser(user), url),
    },
    {
      kind: 'page',
      path: /^\/org\/([^/]+)$/,
      reply: (world, [org = ''], { url }) => ownerPage(world, org, world.packagesOfOrg(org), url),
    },
    { kind: 'page', path: /^\/$/, reply: homePage },
    { kind: 'page', path: /^/, reply: missingPage },
  ],
};
