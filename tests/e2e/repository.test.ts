import { afterEach, expect, test } from 'vitest';
import { setApiCallsLeft } from '../../scripts/stand-in/github/api.ts';
import type { FileSpecs } from '../../scripts/stand-in/world/repository.ts';
import {
  inEachBrowser,
  readShared,
  readSurface,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { auditWidget, countWidgets, follow, GITHUB, waitUntil } from '../support/github.ts';
import { endEarlierRequests } from '../support/waits.ts';

const WEEKLY = { stats: ['weekly-downloads'] };

inEachBrowser('the repository widget', (session) => {
  /** A repository `acme/NAME` whose root is the package NAME. */
  function publish(name: string, { files = {}, version = '1.0.0', ...spec }: Record<string, unknown> = {}) {
    session.world.addPackage({
      name,
      repository: `acme/${name}`,
      versions: ['1.0.0'],
      downloads: 100,
      ...spec,
    });
    const all = { 'package.json': { name, version }, ...(files as FileSpecs) };
    return session.world.addRepository({ repository: `acme/${name}`, files: all });
  }

  /** Workspaces `packages/NAME`, each with 10 downloads a day more than the one before. */
  function workspaces(repository: string, names: string[]): FileSpecs {
    session.world.addPackage(
      ...names.map((name, at) => ({ name, repository, versions: ['1.0.0'], downloads: 10 * (at + 1) })),
    );
    return Object.fromEntries(
      names.map((name) => [`packages/${name.split('/').at(-1)}/package.json`, { name, version: '1.0.0' }]),
    );
  }

  const open = (path: string) => session.open(`${GITHUB}/${path}`);
  const verdictOn = async (path: string) => waitForState(await open(path));

  afterEach(() => {
    Object.assign(session.world.github, { markup: '2026', theme: 'auto', signedIn: false });
    setApiCallsLeft(session.world);
  });

  test('shows the package in the sidebar, in the site’s theme', async () => {
    publish('plain', { version: '1.1.0', deprecated: 'Use another.' });
    session.world.github.theme = 'light';
    await session.setColorScheme('dark');
    const page = await open('acme/plain');
    const { stats, text } = await waitForPackage(page, 'plain', {
      stats: ['weekly-downloads', 'published'],
      flags: ['deprecated'],
    });
    expect(stats).toMatchObject({ version: '1.0.0', 'weekly-downloads': '700', trend: '0' });
    expect(text).toContain('1.1.0, is ahead of npm’s');
    expect(text).toContain('npm i plain');
    expect(await page.$('[class*="borderGrid"] > packglance-widget[data-theme="light"]')).not.toBeNull();
    expect(await page.$('packglance-widget >>> [data-star]')).not.toBeNull();
    expect(session.standIn.requests({ service: 'github-api' })).toEqual([]);
    expect(await auditWidget(page)).toEqual([]);
  });

  test('stands in the older sidebar, and docks where there is none', async () => {
    publish('older', { version: '0.9.0' });
    for (const [markup, selector] of [
      ['2025', '.BorderGrid > packglance-widget'],
      ['bare', 'packglance-widget[data-docked]'],
    ] as const) {
      session.world.github.markup = markup;
      const page = await open('acme/older');
      expect((await waitForPackage(page, 'older', WEEKLY)).text).toContain('0.9.0, is behind npm’s');
      expect(await page.$(selector)).not.toBeNull();
    }
  });

  sharedTest.for([
    ['microsoft/playwright', 'repo-2026-08-microsoft-playwright', '[class*="borderGrid"]'],
    ['mozilla/readability', 'repo-2025-01-mozilla-readability', '.Layout-sidebar .BorderGrid'],
  ] as const)('finds its place on the saved page of %s', async ([repository, file, sidebar]) => {
    // A saved page has no scripts, so it would never say that it is hydrated.
    const html = readShared(`pages/github/${file}.html`).replace(/<react-app\s/g, '$&class="loaded" ');
    const name = `saved-${repository.replace('/', '-')}`;
    session.world.addPackage({ name, repository }).addPage(`${GITHUB}/${repository}`, html);
    session.world.addRepository({ repository, files: { 'package.json': { name } } });
    const page = await open(repository);
    await waitForPackage(page, name, WEEKLY);
    expect(await page.$(`${sidebar} > packglance-widget`)).not.toBeNull();
  });

  session.testOnce('shows no figures for a name that does not point back', async () => {
    await endEarlierRequests(session);
    publish('taken', { repository: 'other/taken' });
    publish('silent', { repository: undefined });
    session.world.addRepository({ repository: 'other/taken' });
    session.world.addRepository({
      repository: 'me/taken',
      forkOf: 'other/taken',
      files: { 'package.json': { name: 'taken' } },
    });
    for (const [path, says] of [
      ['acme/taken', 'the name taken belongs to other/taken'],
      ['acme/silent', 'nothing points back'],
      ['me/taken', 'A fork. On npm, taken is the package of other/taken'],
    ] as const) {
      const surface = await verdictOn(path);
      expect(surface).toMatchObject({ flags: ['unverified-repo'], stats: {}, packages: [] });
      expect(surface.text).toContain(says);
    }
    expect(session.standIn.serviceRequests().filter(({ service }) => service !== 'registry')).toEqual([]);
  });

  test('follows a rename, in any spelling and letter case', async () => {
    session.world.addPackage({ name: 'moved', repository: 'git@github.com:Old-Home/Moved.git' });
    const files = { 'package.json': { name: 'moved', private: true } };
    session.world.addRepository({ repository: 'acme/moved', formerNames: ['old-home/moved'], files });
    await waitForPackage(await open('acme/moved'), 'moved', WEEKLY);
    expect(session.standIn.requests({ service: 'github-api' })).toEqual([]);
    await waitForPackage(await session.openPopup(`${GITHUB}/acme/moved`), 'moved', WEEKLY);
  });

  test('lists and totals a monorepo’s published workspaces, with the API and without', async () => {
    for (const [name, callsLeft] of [
      ['mono', 60],
      ['spent', 0],
    ] as const) {
      const repository = `acme/${name}`;
      const files = {
        'package.json': {
          name: `${name}-root`,
          private: true,
          workspaces: ['packages/**', '!packages/*-skipped'],
        },
        ...workspaces(repository, [`${name}-a`, `@${name}/b`, `${name}-skipped`]),
        'packages/draft/package.json': { name: `${name}-draft` },
        'packages/demo/package.json': { name: `${name}-demo`, private: true },
        'packages/template/package.json': '{ "name": <%= name %> }',
      };
      session.world.addRepository({ repository, files });
      session.world.addPackage({ name: `${name}-demo`, repository });
      session.world.addAdvisory({ id: `GHSA-${name}`, package: `${name}-a` });
      setApiCallsLeft(session.world, callsLeft);
      const page = await open(repository);
      const surface = await waitForSurface(
        page,
        (found) => found.state === 'ready' && found.stats['weekly-downloads'] === '210' && found,
      );
      expect(surface.stats).toMatchObject({ 'package-count': '2', 'monthly-downloads': '900' });
      expect(surface.packages.map((row) => row.name)).toEqual([`@${name}/b`, `${name}-a`]);
      await waitForPackage(page, `${name}-a`, { flags: ['vulnerable'] });
      if (callsLeft > 0) expect(await auditWidget(page)).toEqual([]);
    }
    expect(session.standIn.requests({ service: 'github-api' }).map(({ status }) => status)).toEqual([
      200, 403,
    ]);
    // The spent hour would pause the API for the tests that follow.
    await session.reinstall();
  });

  test('follows soft navigation, and costs nothing where there is no package', async () => {
    const { standIn } = session;
    publish('soft', { files: { 'tools/x/package.json': { name: 'soft-x' }, 'docs/a.md': '' } });
    session.world.addPackage({ name: 'soft-x', repository: 'acme/soft' });
    session.world.addRepository({ repository: 'acme/python', files: { 'setup.py': '' } });
    for (const path of ['acme/python', 'acme/soft/settings'])
      expect(await countWidgets(await open(path))).toBe(0);
    const page = await open('acme/soft/issues');
    expect([...standIn.serviceRequests(), ...standIn.requests({ kind: 'raw' })]).toEqual([]);

    await follow(page, '/acme/soft');
    for (let round = 0; round < 3; round++) {
      await waitForPackage(page, 'soft', WEEKLY);
      await expect.poll(() => countWidgets(page)).toBe(1);
      await follow(page, '/acme/soft/blob/main/package.json');
      await page.waitForSelector('#repos-sticky-header');
      await waitForState(page, 'empty', { widget: 'github-manifest' });
      await expect.poll(() => countWidgets(page)).toBe(1);
      await page.evaluate(() => history.back());
    }
    await follow(page, '/acme/soft/tree/main/tools');
    await follow(page, '/acme/soft/tree/main/tools/x');
    await waitForPackage(page, 'soft-x', WEEKLY);
    await expect.poll(() => countWidgets(page)).toBe(1);
    await follow(page, '/acme/soft/issues');
    await waitUntil(async () => (await countWidgets(page)) === 0);
  });

  session.testOnce('reads the branch that the page shows, even with a slash in its name', async () => {
    publish('branched').commit(
      { 'lerna.json': '{}', ...workspaces('acme/branched', ['branched-a', 'branched-b']) },
      { ref: 'next/major' },
    );
    await waitForPackage(await open('acme/branched/tree/next/major'), 'branched-b', WEEKLY);
    await waitForPackage(
      await session.openApp(`${GITHUB}/acme/branched/tree/next/major`),
      'branched-b',
      WEEKLY,
    );
  });

  test('names a failing service, and recovers on Retry', async () => {
    publish('flaky');
    for (const [matcher, says] of [
      [{ service: 'registry' }, 'The npm registry failed'],
      [{ kind: 'raw' }, 'GitHub failed'],
    ] as const) {
      const recover = session.standIn.fail(matcher, 500);
      const page = await open('acme/flaky');
      expect((await waitForState(page, 'error')).text).toContain(says);
      recover();
      await page.click('packglance-widget >>> .notice button');
      await waitForPackage(page, 'flaky', WEEKLY);
    }
  });

  test('sends nothing from a private repository before the click, and remembers until withdrawn', async () => {
    await endEarlierRequests(session);
    const { standIn, world } = session;
    world.github.signedIn = true;
    const files = {
      'package.json': { workspaces: ['packages/*'] },
      ...workspaces('acme/secret', ['secret-a']),
    };
    world.addRepository({ repository: 'acme/secret', private: true, files });
    const page = await open('acme/secret');
    expect((await waitForState(page, 'empty')).text).toContain(
      'sends the names of its packages to npm, OSV and deps.dev',
    );
    expect([...standIn.serviceRequests(), ...standIn.requests({ kind: 'raw' })]).toEqual([]);
    expect(await auditWidget(page)).toEqual([]);

    await page.click('packglance-widget >>> .consent input');
    await page.click('packglance-widget >>> .consent button');
    await waitForPackage(page, 'secret-a', WEEKLY);
    const again = await open('acme/secret');
    await waitForPackage(again, 'secret-a', WEEKLY);
    expect(standIn.requests({ service: 'github-api' })).toEqual([]);

    const settings = await session.open('app.html?view=settings');
    await (await settings.waitForSelector('[aria-label="Withdraw acme/secret"]'))?.click();
    await waitForState(again, 'empty');
  });

  test('the popup opens on the tab’s packages, under the same rule of privacy', async () => {
    const { standIn, world } = session;
    world.github.signedIn = true;
    publish('tabbed');
    world.addPackage({ name: 'hidden', repository: 'acme/hidden' });
    world.addRepository({
      repository: 'acme/hidden',
      private: true,
      files: { 'package.json': { name: 'hidden' } },
    });
    world.addRepository({ repository: 'acme/empty', files: { 'a.txt': '' } });
    // The popup's page loads in a tab behind the one that it is to describe.
    const popup = await session.open('popup.html?q=');
    await waitForState(popup);
    const tab = await open('');
    const popupOn = async (path: string) => {
      await tab.goto(`${GITHUB}/${path}`);
      await tab.bringToFront();
      await popup.evaluate(() => {
        document.body.replaceChildren();
        setTimeout(() => location.replace(location.pathname));
      });
      await waitUntil(() => readSurface(popup));
      return popup.evaluate(() => new URLSearchParams(location.search).get('q'));
    };

    expect(await popupOn('acme/empty')).toBeNull();
    expect(await popupOn('')).toBeNull();
    expect(await popupOn('acme/hidden/issues')).toBe('github.com/acme/hidden');
    await waitForSurface(popup, ({ text }) => text.includes('Look up'));
    expect(standIn.serviceRequests('hidden')).toEqual([]);
    await popup.$eval('.consent button', (button) => button.click());
    await waitForPackage(popup, 'hidden', WEEKLY);
    await popupOn('acme/tabbed/issues');
    await waitForPackage(popup, 'tabbed', WEEKLY);

    // Pasted, the same private repository is read without the session, and so not at all.
    const pasted = await waitForState(await session.openPopup(`${GITHUB}/acme/hidden`), 'empty');
    expect(pasted.text).toContain('not a public repository');
  });

  session.testOnce(
    'lists the packages of Rush and of Deno, and no JSR name that is not theirs on npm',
    async () => {
      const { world } = session;
      const projects = ['a', 'b'].map(
        (name) =>
          `{ "packageName": "@rushed/${name}", "projectFolder": "libs/${name}", "shouldPublish": true },`,
      );
      world.addRepository({
        repository: 'acme/rushed',
        files: {
          'rush.json': `/* Settings. */ { "projects": [ // Two.\n${projects.join('')} ] }`,
          'libs/a/package.json': { name: '@rushed/a' },
          'libs/b/package.json': { name: '@rushed/b' },
        },
      });
      world.addRepository({
        repository: 'acme/denoed',
        files: {
          'deno.jsonc': '{ "workspace": ["./libs/*"] } // Members.',
          'libs/a/package.json': { name: '@denoed/a' },
          'libs/b/deno.json': { name: '@denoed/b' },
          'libs/taken/deno.json': { name: '@denoed/taken' },
          'libs/jsr/deno.jsonc': { name: '@denoed/jsr' },
        },
      });
      world.addPackage({ name: '@denoed/taken', downloads: 5000 });
      for (const scope of ['rushed', 'denoed']) {
        const names = [`@${scope}/a`, `@${scope}/b`];
        world.addPackage(...names.map((name) => ({ name, repository: `acme/${scope}`, downloads: 10 })));
        for (const show of [open, (path: string) => session.openApp(`${GITHUB}/${path}`)]) {
          const surface = await waitForSurface(
            await show(`acme/${scope}`),
            (found) => found.stats['weekly-downloads'] === '140' && found,
          );
          expect(surface.packages.map(({ name }) => name)).toEqual(names);
          expect(surface.flags).toEqual([]);
          expect(surface.text.includes('Not shown: 2 Deno packages')).toBe(scope === 'denoed');
        }
      }
    },
  );

  session.testOnce('after a 429, says that the list is partial, and reads only the rest', async () => {
    const { standIn } = session;
    const names = Array.from({ length: 14 }, (_, at) => `limited-${String(at).padStart(2, '0')}`);
    const files = { 'lerna.json': '{}', ...workspaces('acme/limited', names) };
    session.world.addRepository({ repository: 'acme/limited', files });
    const recover = standIn.fail({ service: 'github-raw', path: '/limited-1' }, 429);
    const page = await open('acme/limited');
    const partial = await waitForSurface(page, (found) => found.packages.length > 0 && found);
    expect(partial.text).toContain('Partial list. Workspaces read: 10 of 14');
    expect(partial.stats).toEqual({});

    recover();
    await page.reload();
    await waitForSurface(page, ({ stats }) => stats['package-count'] === '14');
    expect(standIn.requests({ service: 'github-raw', path: '/limited-0' })).toHaveLength(10);
  });

  session.testOnce(
    '200 scoped workspaces show progress, get totals from one search, and are read once',
    async () => {
      await session.reinstall();
      const { standIn } = session;
      standIn.clearLog();
      const names = Array.from({ length: 200 }, (_, at) => `@large/p${at}`);
      const files = {
        'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
        ...workspaces('acme/large', names),
      };
      session.world.addRepository({ repository: 'acme/large', files });
      const last = standIn.hold({ service: 'github-raw', path: '/p99/' });
      const page = await open('acme/large');
      await waitForSurface(page, ({ text }) => text.includes('Reading workspaces: 199 of 200'));
      last.release();
      const { stats } = await waitForSurface(page, (found) => /Weekly total\s*≈/.test(found.text) && found, {
        timeout: 60_000,
      });
      expect(stats).toMatchObject({ 'package-count': '200', 'weekly-downloads': '1407000' });
      await waitForPackage(page, '@large/p192', { stats: ['trend'] });
      expect(standIn.requests({ kind: 'search' })).toHaveLength(1);
      // The rows on screen, and the reference package.
      expect(standIn.requests({ service: 'downloads' }).length).toBeLessThanOrEqual(9);
      expect(standIn.requests({ status: 429 })).toEqual([]);
      expect(standIn.requests({ service: 'github-api' })).toHaveLength(1);

      standIn.clearLog();
      await page.reload();
      await waitForSurface(page, (surface) => surface.stats['package-count'] === '200');
      expect(standIn.requests({ path: '/packages/' })).toEqual([]);
    },
  );
});
