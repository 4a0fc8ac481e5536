import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { buildDirectory } from '../../scripts/browsers/launch.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { inEachBrowser, NPM, waitForPackage, waitForState } from '../support/e2e.ts';
import { ask, click } from '../support/waits.ts';

const GITHUB = 'https://github.com';
const WEEKLY = { stats: ['weekly-downloads'] };
const SITES_OWN = ['page', 'asset', 'hydration'];
const folder = mkdtempSync(join(tmpdir(), 'packglance-store-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The production build as a store serves it, with an address for updates in its manifest. */
function storeCopy() {
  cpSync(buildDirectory('chromium'), folder, { recursive: true });
  const file = join(folder, 'manifest.json');
  const manifest = { ...JSON.parse(readFileSync(file, 'utf8')), update_url: 'https://store.invalid/update' };
  writeFileSync(file, JSON.stringify(manifest));
  return folder;
}

inEachBrowser(
  'a fresh installation from the Chrome Web Store',
  (session) => {
    test('asks in front, sends nothing until one click, and then starts on every open surface', async () => {
      const welcome = await session.waitForPage('view=welcome');
      const { text } = await waitForState(welcome);
      expect(await welcome.evaluate(async () => (await chrome.tabs.getCurrent()).active)).toBe(true);
      for (const recipient of ['npm', 'OSV', 'deps.dev', 'jsDelivr', 'GitHub', 'ecosyste.ms'])
        expect(text).toContain(recipient);
      await session.screenshot(welcome, 'agreement-welcome');

      session.world.addPackage({
        name: 'alpha',
        downloads: 100,
        maintainers: ['ann'],
        repository: 'acme/alpha',
      });
      const manifest = { name: 'alpha', version: '1.0.0', dependencies: { alpha: '^1.0.0' } };
      const repository = session.world.addRepository({
        repository: 'acme/alpha',
        files: { 'package.json': JSON.stringify(manifest) },
      });
      addPull(repository, { before: npmProject({}), after: npmProject({ alpha: '1.0.0' }) });
      const surfaces = {
        package: () => session.open(`${NPM}/package/alpha`),
        search: () => session.open(`${NPM}/search?q=alpha`),
        owner: () => session.open(`${NPM}/~ann`),
        repository: () => session.open(`${GITHUB}/acme/alpha`),
        manifest: () => session.open(`${GITHUB}/acme/alpha/blob/main/package.json`),
        pull: () => session.open(`${GITHUB}/acme/alpha/pull/1/files`),
        popup: () => session.openPopup('pkg:alpha'),
        app: () => session.openApp('pkg:alpha'),
      };
      const conversation = await session.open(`${GITHUB}/acme/alpha/pull/1`);
      const pages = [];
      for (const [name, open] of Object.entries(surfaces)) {
        const page = await open();
        expect((await waitForState(page, 'empty')).text, name).toContain('Agree and start');
        if (['package', 'pull', 'popup'].includes(name)) await session.screenshot(page, `agreement-${name}`);
        pages.push(page);
      }

      // Most conversations have nothing to review, so they do not ask.
      expect(await conversation.$('packglance-widget')).toBeNull();
      pages.push(conversation);

      // Neither a restart of the background nor work without a view gets round it.
      await session.stopBackground();
      await ask(welcome, 'setStar', { kind: 'package', name: 'alpha', isStarred: true });
      await expect(ask(welcome, 'downloads', { name: 'alpha' })).rejects.toThrow('until you agree');
      const sent = session.standIn.requests().filter(({ kind }) => !SITES_OWN.includes(kind));
      expect(sent).toEqual([]);

      await pages[0].bringToFront();
      await click(pages[0], 'packglance-widget >>> [data-agree]');
      expect((await waitForPackage(pages[0], 'alpha', WEEKLY)).stats['weekly-downloads']).toBe('700');
      for (const page of pages) {
        await page.bringToFront();
        expect((await waitForState(page, 'ready')).text).not.toContain('Agree and start');
      }
      await session.stopBackground();
      session.world.addPackage({ name: 'beta', downloads: 1 });
      await waitForPackage(await session.openPopup('pkg:beta'), 'beta', WEEKLY);
    });
  },
  { browsers: ['chromium'], extensionDirectory: storeCopy },
);
