import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { classicPart } from '../../scripts/stand-in/github/pull-pages.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import {
  hasShared,
  inEachBrowser,
  NPM,
  readShared,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { countWidgets, GITHUB } from '../support/github.ts';
import { endEarlierRequests } from '../support/waits.ts';

const WEEKLY = { stats: ['weekly-downloads'] };
const FOLDER = 'realasfngl/ChatGPT/tree/main/wrapper/reverse';

/** How far the last match moves when the widgets are taken out, and the space kept for them is left. */
const moveWithoutWidgets = (page: Page, selector: string): Promise<number> =>
  page.$$eval(selector, (elements) => {
    const top = (): number => elements.at(-1).getBoundingClientRect().top;
    const before = top();
    for (const widget of document.querySelectorAll('packglance-widget')) widget.remove();
    return Math.abs(top() - before);
  });
const MOST_MOVE = 48;

inEachBrowser('the saved pages', (session) => {
  const saved = (file: string): string => readShared(`pages/${file}.html`);
  function open(url: string, markup: string): Promise<Page> {
    session.world.addPage(url, markup);
    return session.open(url);
  }

  sharedTest('npm’s package page of 2026 has the widget under the install command', async () => {
    session.world.addPackage({ name: 'express', downloads: 500 });
    const page = await open(`${NPM}/package/express`, saved('npm/package-2026-06-express'));
    const { stats } = await waitForPackage(page, 'express', { stats: ['weekly-downloads', 'major-share'] });
    expect([stats['weekly-downloads'], await countWidgets(page)]).toEqual(['3500', 1]);
    expect(await page.$('aside > .d767adf4 + packglance-widget')).not.toBeNull();
    expect(await moveWithoutWidgets(page, '#repository')).toBeLessThan(MOST_MOVE);
  });

  sharedTest.each([
    ['search-2020-06-phantomjs', '/search?q=keywords%3Aphantomjs', 'npm-search', 20],
    ['user-2020-06', '/~someone', 'npm-owner', 25],
  ])('npm’s %s has a summary above its rows, and figures in each', async (file, path, widget, count) => {
    const markup = saved(`npm/${file}`);
    const names = [...markup.matchAll(/href="\/package\/([^"#]+)"/g)].map(([, name]) => name);
    const maintainers = [widget === 'npm-owner' ? 'someone' : 'another'];
    session.world.addPackage(...names.map((name) => ({ name, maintainers, downloads: 100 })));
    const page = await open(NPM + path, markup);
    await page.$eval('main section', (row) => row.scrollIntoView());
    const figure = await page.waitForSelector(
      'main section packglance-widget >>> [data-stat=weekly-downloads]',
    );
    expect(await figure.evaluate((data) => data.getAttribute('value'))).toBe('700');

    const above = `packglance-widget[data-widget=${widget}]:first-of-type + section:first-of-type`;
    await page.waitForSelector(above);
    const underNames = await page.$$('section div:has(> a > h3) + packglance-widget[data-row]');
    expect([underNames.length, await countWidgets(page)]).toEqual([count, count + 1]);
    expect(await moveWithoutWidgets(page, 'main section h3')).toBeLessThan(MOST_MOVE);
  });

  sharedTest(
    'GitHub’s folder page, with a file named as a manifest, has the widget above its files',
    async () => {
      const repository = 'realasfngl/ChatGPT';
      session.world.addPackage({ name: 'nested', repository });
      session.world.addRepository({
        repository,
        files: { 'wrapper/reverse/package.json': { name: 'nested' } },
      });
      const page = await open(
        `${GITHUB}/${FOLDER}`,
        saved('github/folder-2026-05').replaceAll('vm.py', 'package.json'),
      );
      // A saved page has no scripts that would do this.
      await page.$eval('react-app', (app) => app.classList.add('loaded'));
      await waitForPackage(page, 'nested', WEEKLY);
      expect(await page.$('packglance-widget + div > [aria-labelledby="folders-and-files"]')).not.toBeNull();
    },
  );

  sharedTest('GitHub’s classic files page of 2026 is whole only with all 8 of its files', async () => {
    const { world } = session;
    // Without its tree, which lists every file, the page has only its late diffs to tell them.
    // It gets another head, or the saved conversation would find this list in the cache.
    const markup = saved('github/pr-files-2026-08-arcreel-1817')
      .replaceAll('sha2=f6ec', 'sha2=0000')
      .replaceAll('data-tree-entry-type', 'data-other');
    const [, mergeBase, head] = /sha1=(\w+)&amp;sha2=(\w+)/.exec(markup);
    const [before, after] = ['1.0.0', '1.1.0'].map((version) => npmProject({ bumped: version }));
    world.addPackage({ name: 'bumped', versions: ['1.0.0', '1.1.0'], downloads: 100 });
    const repository = world.addRepository({ repository: 'ArcReel/ArcReel' });
    repository.commit(before, { sha: mergeBase });
    repository.commit(after, { sha: head });
    // The page draws two files. The manifest, the lockfile and four more come late.
    const late = addPull(repository, { before, after: { ...after, w: '', x: '', y: '', z: '' } });

    async function verdictWith(count: number): Promise<string> {
      const part = classicPart({ ...late, files: late.files.slice(0, count) }, 0);
      world.addPage(`${GITHUB}/ArcReel/ArcReel/diffs`, part.source);
      const page = await open(`${GITHUB}/ArcReel/ArcReel/pull/1817/files`, markup);
      const text = await waitForSurface(page, ({ text }) => text.includes('1 of 1 checked') && text);
      expect(await page.$('packglance-widget + #files')).not.toBeNull();
      return text;
    }
    expect(await verdictWith(6)).toContain('1 changed; nothing flagged');
    expect(session.standIn.requests({ service: 'github-api' })).toEqual([]);
    const short = await verdictWith(5);
    expect(short).toContain('GitHub listed only some');
    expect(short).not.toContain('nothing flagged');
  });

  session.testOnce.skipIf(!hasShared)('pages without a package get no widget, and send nothing', async () => {
    await endEarlierRequests(session);
    // The conversation takes its list of files from the other tab.
    session.world.addPage(
      `${GITHUB}/ArcReel/ArcReel/pull/1817/files`,
      saved('github/pr-files-2026-08-arcreel-1817'),
    );
    const pages = [];
    for (const [file, path] of [
      ['folder-2026-05', FOLDER],
      ['commit-2026-03-tampermonkeyscripts', 'ChrisTorng/TampermonkeyScripts/commit/267c2b3'],
      ['pr-conversation-2026-08-arcreel-1817', 'ArcReel/ArcReel/pull/1817'],
      ['pr-files-2026-03-tampermonkeyscripts-7', 'ChrisTorng/TampermonkeyScripts/pull/7/files'],
    ]) {
      const loaded = saved(`github/${file}`).replace('<react-app ', '<react-app class="loaded" ');
      pages.push(await open(`${GITHUB}/${path}`, loaded));
    }
    // By the time that a later page has its widget, the earlier ones have had their turn.
    session.world.addRepository({ repository: 'acme/last', files: { 'package.json': {} } });
    await waitForState(await session.open(`${GITHUB}/acme/last/blob/main/package.json`), 'empty');

    expect(await Promise.all(pages.map(countWidgets))).toEqual([0, 0, 0, 0]);
    const sent = session.standIn.requests(
      ({ isSite, kind, path }) => (!isSite || kind === 'raw') && !path.includes('acme/last'),
    );
    expect(sent).toEqual([]);
  });
});
