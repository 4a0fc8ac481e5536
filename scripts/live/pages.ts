import { waitForSurface } from '../browsers/contract.ts';
import type { ExtensionBrowser } from '../browsers/launch.ts';
import { messageOf } from '../tools.ts';
import type { Report } from './probes.ts';
import type { Subjects } from './subjects.ts';

const NPM = 'https://www.npmjs.com';

/** Visits each kind of page once. A widget that docks has lost its anchor. */
export async function checkPages(
  browser: ExtensionBrowser,
  subjects: Subjects,
  report: Report,
): Promise<void> {
  const home = `https://github.com/${subjects.repo}`;
  const visits = [
    ['npm-package', `${NPM}/package/${subjects.package}`],
    ['npm-search', `${NPM}/search?q=${subjects.package}`],
    ['npm-owner', `${NPM}/~${subjects.user}`],
    ['npm-owner', `${NPM}/org/${subjects.org}`],
    ['github-repo', home],
    ['github-manifest', `${home}/blob/HEAD/package.json`],
    ...(subjects.pull ? [['github-pull', `${home}/pull/${subjects.pull}/files`]] : []),
  ];
  for (const [widget = '', url = ''] of visits) {
    report(`${widget} on ${url}`, await driftAt(browser, widget, url).catch(messageOf));
    await browser.closePages();
  }
}

async function driftAt(browser: ExtensionBrowser, widget: string, url: string): Promise<string | null> {
  const page = await browser.open(url);
  const settled = await waitForSurface(
    page,
    (surface) => surface.state !== 'loading' && surface,
    { widget },
    'the widget',
  );
  if (await page.$(`packglance-widget[data-widget="${widget}"][data-docked]`))
    return 'no anchor matches, so it docked';
  return settled.state === 'ready' ? null : `${settled.state}: ${settled.text}`;
}
