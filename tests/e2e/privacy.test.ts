import { expect, test } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { inEachBrowser, NPM, showSections, waitForPackage, waitForState } from '../support/e2e.ts';
import { click, waitForCacheWrites } from '../support/waits.ts';

const GITHUB = 'https://github.com';
const WEEKLY = { stats: ['weekly-downloads'] };
const FULL_VIEW = 'packglance-widget >>> .widget-header a';

/** Runs in an extension page. All that the extension keeps, but for its memory. */
async function everythingStored() {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open('packglance-cache'));
  const entries = database.transaction('entries').objectStore('entries');
  const [keys, values] = await Promise.all([done(entries.getAllKeys()), done(entries.getAll())]);
  database.close();
  const [local, session] = await Promise.all([chrome.storage.local.get(), chrome.storage.session.get()]);
  return JSON.stringify({ keys, values, local, session });
}

/** Runs in a site's page. All that the site's own scripts can read of the widgets. */
function everythingVisible() {
  const widgets = [...document.querySelectorAll('packglance-widget')];
  return JSON.stringify([
    document.documentElement.outerHTML,
    widgets.map(({ shadowRoot }) => shadowRoot.innerHTML),
    performance.getEntries().map(({ name }) => name),
    window.overheard,
  ]);
}

/** Runs in a site's page, before its own scripts. */
function overhear() {
  window.overheard = [];
  const note = (event) =>
    window.overheard.push([
      event.filename,
      event.sourceFile,
      event.blockedURI,
      event.data,
      new Error().stack,
    ]);
  for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation', 'message', 'focusin'])
    addEventListener(type, note, true);
  customElements.define(
    'packglance-widget',
    class extends HTMLElement {
      connectedCallback() {
        note({});
      }
    },
  );
}

inEachBrowser(
  'privacy',
  (session) => {
    test('a widget’s link opens the app by click, middle click and Enter', async () => {
      const isInFront = async (name, activate) => {
        session.world.addPackage({ name, downloads: 100 });
        const page = await session.open(`${NPM}/package/${name}`);
        await waitForPackage(page, name, WEEKLY);
        await activate(page);
        const app = await session.waitForPage(session.extensionUrl(`app.html?q=pkg:${name}`));
        return app.evaluate(async () => (await chrome.tabs.getCurrent()).active);
      };
      expect(await isInFront('clicked', (page) => page.click(FULL_VIEW))).toBe(true);
      expect(await isInFront('behind', (page) => page.click(FULL_VIEW, { button: 'middle' }))).toBe(false);
      const pressEnter = (page) => page.focus(FULL_VIEW).then(() => page.keyboard.press('Enter'));
      expect(await isInFront('keyed', pressEnter)).toBe(true);
    });

    if (session.name === 'firefox') {
      test('no site and no service learns the id of the installation', async () => {
        const id = new URL(session.extensionUrl()).host;
        session.world.addPackage({
          name: 'seen',
          downloads: 100,
          maintainers: ['ann'],
          repository: 'acme/seen',
        });
        const files = npmProject({ seen: '1.0.0' });
        const manifest = { name: 'seen', version: '1.0.0', dependencies: { seen: '^1.0.0' } };
        const repository = session.world.addRepository({
          repository: 'acme/seen',
          files: { 'package.json': JSON.stringify(manifest) },
        });
        addPull(repository, { before: npmProject({}), after: files });

        const page = await session.open('about:blank');
        await page.evaluateOnNewDocument(overhear);
        const paths = ['', '/blob/main/package.json', '/pull/1/files'];
        for (const url of [
          ...['/package/seen', '/search?q=seen', '/~ann'].map((path) => NPM + path),
          ...paths.map((path) => `${GITHUB}/acme/seen${path}`),
        ]) {
          await page.goto(url);
          await waitForState(page);
          if (url.includes('/package/')) await page.waitForSelector('packglance-widget >>> canvas');
          const visible = await page.evaluate(everythingVisible);
          expect(visible, url).toContain('data-stat');
          expect(visible, url).not.toContain(id);
        }

        await waitForPackage(await showSections(await session.openApp('pkg:seen')), 'seen', {
          stats: ['all-dependencies'],
        });
        await expect.poll(() => session.standIn.requests({ service: 'ecosystems' })).not.toEqual([]);
        const requests = session.standIn.requests();
        expect(requests.map(({ service }) => service)).toEqual(expect.arrayContaining(['osv', 'deps-dev']));
        expect(requests.filter(({ headers }) => headers.includes(id))).toEqual([]);
      });
    }

    test('a private window works, and stores only the star', async () => {
      for (const name of ['ordinary', 'unseen', 'starred'])
        session.world.addPackage({ name, downloads: 100 });
      const ordinary = await session.openApp('pkg:ordinary');
      await waitForPackage(ordinary, 'ordinary', WEEKLY);
      const stored = () => waitForCacheWrites(ordinary).then(() => ordinary.evaluate(everythingStored));
      await expect.poll(stored).toContain('"recent":');

      await ordinary.evaluate(
        async (url) => void (await chrome.windows.create({ incognito: true, url })),
        `${NPM}/package/unseen`,
      );
      const page = await session.waitForPage(`${NPM}/package/unseen`);
      await waitForPackage(page, 'unseen', WEEKLY);
      await click(page, FULL_VIEW);
      const app = await session.waitForPage(session.extensionUrl('app.html?q=pkg:unseen'));
      expect((await waitForPackage(app, 'unseen', WEEKLY)).stats['weekly-downloads']).toBe('700');

      // The app stays private as the user moves on in it, and after a reload.
      await click(app, 'a.brand');
      await app.reload();
      await app.type('header input', 'pkg:unseen\n');
      await waitForPackage(app, 'unseen', WEEKLY);
      expect(await stored()).toContain('ordinary');
      expect(await stored()).not.toContain('unseen');

      await page.goto(`${NPM}/package/starred`);
      await waitForPackage(page, 'starred', WEEKLY);
      await click(page, 'packglance-widget >>> [aria-pressed]');
      await expect.poll(stored).toContain('"package":["starred"]');
    });
  },
  { allowsIncognito: true },
);
