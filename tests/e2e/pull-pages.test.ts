import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull, pullsOf } from '../../scripts/stand-in/world/pull.ts';
import {
  inEachBrowser,
  readShared,
  readSurface,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { auditWidget, countWidgets, follow, GITHUB } from '../support/github.ts';
import { click, endEarlierRequests } from '../support/waits.ts';

const FLAGGED = '1 added, 1 changed; 1 needs a look, 1 malicious';
const inWidget = (selector) => `packglance-widget >>> ${selector}`;
const waitForText = (page, pattern) =>
  waitForSurface(page, (surface) => surface.text.match(pattern) && surface, {}, String(pattern));
const waitForVerdict = (page) =>
  waitForSurface(page, ({ stats }) => stats['needs-a-look'] && stats['install-size-change'] && stats);

inEachBrowser('the review beyond the files tab', (session) => {
  let count = 0;
  /** An update of `top` by 2,000 bytes, which pulls in 500 bytes of malware. */
  function update() {
    const [top, leaf] = [`top-${++count}`, `leaf-${count}`];
    const sized = (version, size) => ({ version, size });
    session.world
      .addPackage({ name: top, versions: [sized('1.0.0', 1000), sized('1.1.0', 3000)], downloads: 100 })
      .addPackage({ name: leaf, versions: [sized('1.0.0', 500)], downloads: 100 })
      .addAdvisory({ id: `MAL-0000-${count}`, package: leaf, versions: ['1.0.0'] });
    const after = npmProject(
      { [top]: { version: '1.1.0', dependencies: { [leaf]: '1' } } },
      { [leaf]: '1.0.0' },
    );
    return { top, leaf, before: npmProject({ [top]: '1.0.0' }), after };
  }
  function makePull(sides, { signedIn = false, ...spec } = {}) {
    Object.assign(session.world.github, { signedIn });
    const repository = session.world.addRepository({ repository: `acme/shop-${++count}`, ...spec });
    const pull = addPull(repository, sides);
    const home = `${GITHUB}/${repository.name}`;
    const urls = {
      conversation: GITHUB + pull.path,
      commit: `${home}/commit/${pull.head}`,
      compare: `${home}/compare/main...${pull.branch}`,
    };
    return { ...pull, repository, urls };
  }
  const listRequests = () => session.standIn.requests(/\/(files|changes|diffs|file-list)\b/);
  /** Its widget shows only after earlier pages have had their turn. */
  const letEarlierPagesFinish = async () => {
    session.world.addRepository({ repository: `acme/last-${++count}`, files: { 'package.json': {} } });
    await waitForState(await session.open(`${GITHUB}/acme/last-${count}/blob/main/package.json`), 'empty');
  };

  test.each([
    ['conversation', '.js-discussion'],
    ['commit', '[role=region]'],
    ['compare', '#commits_bucket'],
  ])('stands on the %s page as one line that opens', async (kind, below) => {
    const sides = update();
    const page = await session.open(makePull(sides).urls[kind]);
    expect(await waitForVerdict(page)).toEqual({ 'needs-a-look': '1', 'install-size-change': '2500' });
    expect(await readSurface(page)).toMatchObject({
      text: expect.stringMatching(`${FLAGGED}.*Net \\+1 package, \\+2.5 kB`),
      packages: [],
    });
    expect(await page.$(`packglance-widget[data-widget=github-pull] + ${below}`)).not.toBeNull();

    await page.focus(inWidget('[data-expand]'));
    await page.keyboard.press('Enter');
    const row = await waitForPackage(page, sides.leaf, { flags: ['malicious'], stats: ['weekly-downloads'] });
    expect(row.text).toContain(`via ${sides.top}`);
    const via = await page.$$eval(inWidget('[data-package]'), (rows) =>
      rows.map((one) => one.dataset.via ?? null),
    );
    expect(via).toEqual([sides.top, null]);
    expect(session.standIn.requests({ service: 'github-api' })).toEqual([]);
    if (kind === 'conversation') expect(await auditWidget(page)).toEqual([]);
  });

  test('lists the files once for both tabs and for other windows, and again after a push', async () => {
    const sides = update();
    const pull = makePull(sides);
    const page = await session.open(pull.urls.conversation);
    await waitForVerdict(page);
    await waitForVerdict(await session.open(pull.urls.conversation));
    expect(listRequests()).toHaveLength(1);

    await page.bringToFront();
    session.standIn.clearLog();
    await follow(page, `${pull.path}/files`);
    await page.waitForSelector('packglance-widget + #files');
    await follow(page, pull.path);
    await page.waitForSelector('packglance-widget + .js-discussion');
    expect(session.standIn.requests({ kind: 'raw' })).toEqual([]);

    const pushed = addPull(pull.repository, { ...sides, after: npmProject({ [sides.top]: '1.1.0' }) });
    Object.assign(pullsOf(pull.repository)[0], { head: pushed.head, files: pushed.files });
    await page.$eval(
      '.js-discussion',
      (timeline, href) => timeline.insertAdjacentHTML('beforeend', `<code><a href="${href}">new</a></code>`),
      `${pull.path}/commits/${pushed.head}`,
    );
    await waitForText(page, '1 changed; nothing flagged');
  });

  // Signed in, the list comes from another route.
  test.each(session.name === 'chromium' ? [false, true] : [false])(
    'stays away from a large change to code (signed in: %s)',
    async (signedIn) => {
      await endEarlierRequests(session);
      const code = (mark) =>
        Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`${at}.js`, mark.repeat(20_000)]));
      const { urls } = makePull({ before: code('a'), after: code('b'), drawn: 30 }, { signedIn });
      const pages = [];
      for (const url of [urls.conversation, urls.commit, urls.compare]) pages.push(await session.open(url));
      await expect.poll(() => listRequests().filter(({ status }) => status)).toHaveLength(2);
      await letEarlierPagesFinish();
      pages.push(await session.open(urls.conversation));
      await letEarlierPagesFinish();

      expect(await Promise.all(pages.map(countWidgets))).toEqual([0, 0, 0, 0]);
      expect(listRequests().map(({ kind }) => kind)).toEqual([
        signedIn ? 'changes-data' : 'page',
        'compared-list',
      ]);
      expect(session.standIn.serviceRequests().filter(({ path }) => !path.includes('/last-'))).toEqual([]);
    },
  );

  session.testOnce('sends nothing from a private repository before the click', async () => {
    await endEarlierRequests(session);
    const { urls } = makePull(update(), { signedIn: true, private: true });
    let page: Page;
    for (const url of Object.values(urls)) {
      page = await session.open(url);
      expect((await waitForText(page, /1 added, 1 changed 0 of 2 checked.*has sent nothing/)).stats).toEqual(
        {},
      );
    }
    expect(session.standIn.serviceRequests()).toEqual([]);
    await click(page, inWidget('.consent button'));
    await waitForVerdict(page);
  });

  session.testOnce('asks the API once for the commits of a comparison that does not name them', async () => {
    const { before, after } = update();
    const manifestOf = (files) => ({ 'package.json': files['package.json'] });
    const page = await session.open(
      makePull({ before: manifestOf(before), after: manifestOf(after) }).urls.compare,
    );
    const { stats } = await waitForText(page, /1 changed; nothing flagged.*\(direct only\)/);
    expect(stats).toEqual({ 'needs-a-look': '0' });
    expect(session.standIn.requests({ service: 'github-api' })).toHaveLength(1);
  });

  session.testOnce(
    'without a list is silent in a conversation, and names the cause beside a lockfile',
    async () => {
      const { urls, path } = makePull(update(), { signedIn: true, private: true });
      const heal = session.standIn.fail(/\/(files|changes|file-list)\b/, 500);
      const conversation = await session.open(urls.conversation);
      await expect.poll(() => session.standIn.requests({ status: 500 })).toHaveLength(2);
      const comparison = await session.open(urls.compare);
      expect((await waitForState(comparison, 'error')).text).toContain('GitHub failed (HTTP 500)');
      expect(await countWidgets(conversation)).toBe(0);

      heal();
      await waitForText(comparison, '1 added, 1 changed');
      await conversation.bringToFront();
      await follow(conversation, `${path}/files`);
      await waitForText(conversation, '1 added, 1 changed');
    },
  );

  /** Serves a saved page in which `file` is named as a lockfile, and puts an update between its two commits. */
  function serveSaved(url, page, file, commits = /sha1=(\w+)&amp;sha2=(\w+)/) {
    const saved = readShared(`pages/github/${page}.html`);
    const [, mergeBase, head] = commits.exec(saved);
    const repository = session.world.addRepository({ repository: url.split('/').slice(3, 5).join('/') });
    const { before, after } = update();
    repository.commit(before, { sha: mergeBase });
    repository.commit(after, { sha: head });
    session.world.addPage(url, saved.replaceAll(file, 'package-lock.json'));
  }
  async function openSaved(url) {
    const page = await session.open(url);
    // A saved page has no scripts that would do this.
    await page.$eval('react-app', (app) => app.classList.add('loaded'));
    await waitForText(page, FLAGGED);
    return page;
  }

  sharedTest('works on the saved conversation, from the tree of the saved files page', async () => {
    session.world.github.signedIn = false;
    const url = `${GITHUB}/ArcReel/ArcReel/pull/1817`;
    serveSaved(
      `${url}/files`,
      'pr-files-2026-08-arcreel-1817',
      'frontend/src/components/copilot/chat/MessageRow.tsx',
    );
    session.world.addPage(url, readShared('pages/github/pr-conversation-2026-08-arcreel-1817.html'));
    for (const _ of ['cold', 'cached'])
      expect(await (await openSaved(url)).$('packglance-widget + .js-discussion')).not.toBeNull();
    expect(listRequests()).toHaveLength(1);
  });

  sharedTest('works on the saved commit page, with no request for its list', async () => {
    const url = `${GITHUB}/ChrisTorng/TampermonkeyScripts/commit/267c2b3`;
    const commits = /"sha1":"(\w+)","sha2":"(\w+)"/;
    serveSaved(url, 'commit-2026-03-tampermonkeyscripts', 'src/ArticlesExternalNewTab.user.js', commits);
    expect(await (await openSaved(url)).$('#diff-content-parent > packglance-widget')).not.toBeNull();
    expect(session.standIn.requests('/commit/')).toHaveLength(1);
  });

  // Last, since its connection to the registry stays on HTTP/2.
  test('keeps 15 requests in flight, and asks for new versions before old ones', async () => {
    const names = Array.from({ length: 30 }, (_, at) => `many-${at}`);
    session.world.addPackage(...names.map((name) => ({ name, versions: ['1.0.0', '1.1.0'] })));
    const locked = (version) => npmProject(Object.fromEntries(names.map((name) => [name, version])));
    const { urls } = makePull({ before: locked('1.0.0'), after: locked('1.1.0') });
    await endEarlierRequests(session);
    session.standIn.network = { multiplexes: true };
    session.standIn.setOffline('services');
    session.standIn.setOffline(false);
    const held = session.standIn.hold({ service: 'registry' });
    const page = await session.open(urls.conversation);
    const asked = () => session.standIn.requests({ service: 'registry' }).map(({ path }) => path.slice(-5));
    await expect.poll(asked).toEqual(Array(15).fill('1.1.0'));
    held.release();
    await waitForText(page, '30 of 30 checked');
  });
});
