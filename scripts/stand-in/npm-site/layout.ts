import { type Html, html } from '../html.ts';
import { type Reply, text } from '../service.ts';
import type { World } from '../world/world.ts';

const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'";

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export function timeAgo(time: string | undefined): Html {
  if (!time) return html`some time ago`;
  const days = Math.floor((Date.now() - Date.parse(time)) / 86_400_000);
  const format = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
  const [count, unit] =
    days >= 365
      ? [days / 365, 'year' as const]
      : days >= 30
        ? [days / 30, 'month' as const]
        : [days, 'day' as const];
  return html`<time datetime="${time}">${format.format(-Math.floor(count), unit)}</time>`;
}

export function page(world: World, title: string, content: Html, status = 200): Reply {
  const { markup, theme } = world.site;
  // The site had no dark theme in 2024, and no attribute for it.
  const themeAttribute = markup !== '2024' && html` data-color-mode="${theme}"`;
  const document = html`<!doctype html>
<html lang="en"${themeAttribute}>
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/static/tachyons.css">
  <link rel="stylesheet" href="/static/site.css">
  <script src="/static/site.js"></script>
</head>
<body>
  <header class="bb b--black-10">
    <p class="sample ma0 pv2 tc f6">Sample page. Its packages, people and figures are made up.</p>
    <div class="page flex items-center center pv3 ph3">
      <a class="link fw9 f3 mr4 black-80" href="/">npm <span class="fw4 f6">sample</span></a>
      <form class="flex flex-auto" action="/search" role="search">
        <input class="flex-auto bn pa3 w3" type="search" name="q" placeholder="Search packages" aria-label="Search packages">
        <button class="solid bn ph4 fw6 f6 pointer">Search</button>
      </form>
      ${markup !== '2024' && html`<button id="theme" class="ml3 pa2 f6 bn bg-transparent black-80 pointer" type="button">Theme</button>`}
    </div>
  </header>
  <main id="main">${content}</main>
</body>
</html>`;
  const reply = text(document.source, status, 'text/html');
  return { ...reply, headers: { ...reply.headers, 'content-security-policy': CONTENT_SECURITY_POLICY } };
}

export function missingPage(world: World): Reply {
  return page(
    world,
    'npm',
    html`<div class="tc pv6"><h1 class="f2">404</h1><p>Nothing here by that name.</p></div>`,
    404,
  );
}
