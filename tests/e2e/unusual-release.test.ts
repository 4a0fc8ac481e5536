import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { audit } from '../support/audit.ts';
import { daysAgo, inEachBrowser, NPM, readSurface, waitForPackage, waitForSurface } from '../support/e2e.ts';
import { auditWidget, GITHUB } from '../support/github.ts';
import { ask, click, endEarlierRequests, waitForText } from '../support/waits.ts';

const HIJACKED = ['unusual-release', 'provenance-lost', 'install-script', 'new-release'];
const HONEST = ['new-release'];

const usual = { version: '5.6.0', published: daysAgo(90), provenance: true, size: 44_000 };
const attack = { size: 119_000, scripts: { postinstall: 'node <b>setup</b>.js' } };
const honest = (name: string, facts = {}) => ({
  name,
  versions: [usual, { ...usual, version: '5.6.2', published: daysAgo(0.02) }],
  ...facts,
});
/** The latest is the attacker's second release. */
const hijacked = (name: string, facts = {}) => ({
  name,
  versions: [
    usual,
    { version: '5.6.1', published: daysAgo(0.03), ...attack },
    { version: '5.6.2', published: daysAgo(0.02), ...attack },
  ],
  ...facts,
});

const signalsOn = (page: Page, inside = 'main') =>
  page.$$eval(`${inside} [data-signal]`, (signals) => signals.map(({ dataset }) => dataset.signal));

/** Waits until no check is under way, and both packages have the flags that they are meant to have. */
async function expectFlags(page: Page, expected = { taken: HIJACKED, kept: HONEST }) {
  const flags = async () => {
    const surface = await readSurface(page);
    if (!surface || /checking/i.test(surface.text)) return surface?.text;
    return Object.fromEntries(
      Object.keys(expected).map((name) => [
        name,
        surface.packages.findLast((row) => row.name === name)?.flags,
      ]),
    );
  };
  await expect.poll(flags, { message: page.url(), timeout: 30_000 }).toEqual(expected);
}

inEachBrowser('a hijacked and an honest release', (session) => {
  beforeAll(() => {
    const about = (name: string) => ({
      maintainers: ['ann'],
      keywords: ['paint'],
      repository: `acme/${name}`,
    });
    session.world.addPackage(hijacked('taken', about('taken')), honest('kept', about('kept')));
    for (const name of ['taken', 'kept']) {
      session.world.addRepository({
        repository: `acme/${name}`,
        files: { 'package.json': { name, version: '5.6.2' } },
      });
    }
  });

  test.each([
    ['the npm widget', (name) => session.open(`${NPM}/package/${name}`)],
    ['the popup', (name) => session.openPopup(`pkg:${name}`)],
    ['the app', (name) => session.openApp(`pkg:${name}`)],
    ['the repository widget', (name) => session.open(`${GITHUB}/acme/${name}`)],
  ])('%s leads with the verdict, and offers the last usual version', async (_, open) => {
    const page = await open('taken');
    await expectFlags(page, { taken: HIJACKED });
    const inside = page.url().startsWith('https:') ? 'packglance-widget >>>' : 'main';
    expect(await signalsOn(page, inside)).toEqual(['script-added', 'size-jump', 'provenance-lost']);
    const { text } = await waitForPackage(page, 'taken', { stats: ['trend'] });
    expect(text).toContain('2.7 times the size of 5.6.0, in a patch');
    expect(text).toContain('“node <b>setup</b>.js” as postinstall');
    expect(text).toContain('npm i taken@5.6.0');
    expect(text.indexOf('Unusual release')).toBeLessThan(text.indexOf('Trend'));
    expect(
      await (page.url().startsWith(GITHUB)
        ? auditWidget(page)
        : audit(session, page, inside === 'main' ? 'html' : 'packglance-widget')),
    ).toEqual([]);

    const quiet = await open('kept');
    await expectFlags(quiet, { kept: HONEST });
    expect((await readSurface(quiet)).text).toMatch(
      /No known advisories · no install script · provenance .*Trend/,
    );
  });

  test.each([
    ['npm’s search', () => session.open(`${NPM}/search?q=paint`)],
    ['npm’s profile', () => session.open(`${NPM}/~ann`)],
    ['a search in the popup', () => session.openPopup('paint')],
    ['an owner in the popup', () => session.openPopup('@ann')],
    ['an owner’s table', () => session.openApp('@ann')],
    ['the app’s home', () => session.open('app.html', { width: 1280, height: 2000 })],
    ['a comparison', () => session.openApp('taken vs kept')],
  ])('%s gives them the same flags', async (title, open) => {
    const page = await open();
    if (!title.startsWith('npm')) return expectFlags(page);
    const flagsOf = (name: string) =>
      page.$$eval(`packglance-widget[data-row] >>> [data-package=${name}] [data-flag]`, (flags) =>
        flags.map(({ dataset }) => dataset.flag),
      );
    await expect.poll(() => flagsOf('taken')).toEqual(HIJACKED);
    await expect.poll(() => flagsOf('kept')).toEqual(HONEST);
  });

  test('Needs attention has one entry, with the signals', async () => {
    const page = await session.openApp('@ann');
    await page.waitForSelector('[data-concern=unusual-release][data-package=taken]');
    await waitForText(page, 'Examined 2 of 2');
    expect(await page.$$eval('[data-concern]', (entries) => entries.length)).toBe(1);
    expect(await signalsOn(page, '[data-concern]')).toEqual(['script-added', 'size-jump', 'provenance-lost']);
  });

  test('a package.json and a pull request give them the same flags, and only one needs a look', async () => {
    const [before, after] = ['5.6.0', '5.6.2'].map((version) =>
      npmProject({ taken: version, kept: version }),
    );
    const repository = session.world.addRepository({ repository: 'acme/site', files: after });
    const manifest = await session.open(`${GITHUB}/acme/site/blob/main/package.json`);
    await waitForText(manifest, '1 with an unusual release');
    await click(manifest, 'packglance-widget >>> [data-expand]');
    await expectFlags(manifest);

    addPull(repository, { before, after });
    const pull = await session.open(`${GITHUB}/acme/site/pull/1/files`);
    const { stats, text } = await waitForSurface(
      pull,
      (surface) => 'needs-a-look' in surface.stats && surface,
    );
    expect(stats['needs-a-look']).toBe('1');
    expect(text).toMatch(/1 needs a look.*2 new releases/);
    await click(pull, 'packglance-widget >>> [data-expand]');
    await expectFlags(pull);
  });

  test('the watchlist gives them the same flags', async () => {
    const page = await session.open('app.html?view=watchlist');
    for (const name of ['taken', 'kept'])
      await ask(page, 'setStar', { kind: 'package', name, isStarred: true });
    await expectFlags(page);
    await page.waitForSelector('[data-news=unusual-release] a[href$="pkg:taken@5.6.0..5.6.2"]');
    expect(await audit(session, page)).toEqual([]);
    for (const name of ['taken', 'kept'])
      await ask(page, 'setStar', { kind: 'package', name, isStarred: false });
  });

  test('first figures do not wait for the history, and the line holds its place meanwhile', async () => {
    session.world.addPackage(honest('slow'));
    await endEarlierRequests(session);
    const held = session.standIn.hold({ kind: 'packument' });
    const page = await session.open(`${NPM}/package/slow`);
    await waitForPackage(page, 'slow', { stats: ['weekly-downloads', 'major-share'] });
    await waitForText(page, 'Checking history… · no install script · provenance');
    const trendTop = () =>
      page.$eval('packglance-widget >>> [data-stat=trend]', (trend) => trend.getBoundingClientRect().top);
    const before = await trendTop();
    held.release();
    await waitForText(page, 'No known advisories');
    expect(await trendTop()).toBe(before);
    expect(session.standIn.serviceRequests({ kind: 'packument' })).toHaveLength(1);
    expect(session.standIn.serviceRequests().length).toBeLessThanOrEqual(7);
  });

  test.each(['kept', 'kept/v/5.6.0'])(
    'the npm widget of %s fits the room that is held for it',
    async (path) => {
      const page = await session.open(`${NPM}/package/${path}`);
      await waitForPackage(page, 'kept', { stats: ['major-share'] });
      await waitForText(page, 'No known advisories');
      expect(await page.$eval('packglance-widget', (widget) => widget.offsetHeight)).toBe(356);
    },
  );

  session.testOnce('a history that cannot be read is not checked, on every kind of surface', async () => {
    session.world.addPackage(hijacked('unread', { maintainers: ['bob'] }));
    const [before, after] = ['5.6.0', '5.6.2'].map((version) => npmProject({ unread: version }));
    addPull(session.world.addRepository({ repository: 'acme/blind', files: after }), { before, after });
    session.world.addPackage(
      hijacked('unread-undated', { manifest: { _npmOperationalInternal: undefined } }),
    );
    session.standIn.fail({ service: 'deps-dev' }, 404);
    session.standIn.fail({ kind: 'packument', path: 'unread' }, 'wrong-shape');
    for (const [url, wanted] of [
      [`${NPM}/package/unread-undated`, 'Release history not checked'],
      [`${NPM}/package/unread`, 'Release history not checked'],
      ['popup.html?q=unread vs kept', 'history not checked'],
      ['app.html?q=unread vs kept', 'history not checked'],
      ['app.html?q=@bob', 'history not checked'],
      [`${GITHUB}/acme/blind/blob/main/package.json`, 'history not checked for 1'],
      [`${GITHUB}/acme/blind/pull/1/files`, 'Not every version was checked'],
    ]) {
      const page = await session.open(url);
      await waitForText(page, wanted);
      const { text, stats } = await readSurface(page);
      expect(text, url).not.toMatch(/nothing flagged|none outdated/);
      expect(stats, url).not.toHaveProperty('needs-a-look');
      await page.close();
    }
  });

  session.testOnce('a pull request of honest releases on their first day needs no look', async () => {
    const [before, after] = ['5.6.0', '5.6.2'].map((version) => npmProject({ kept: version }));
    addPull(session.world.addRepository({ repository: 'acme/calm', files: before }), { before, after });
    const page = await session.open(`${GITHUB}/acme/calm/pull/1/files`);
    const { stats, text } = await waitForSurface(
      page,
      (surface) => 'needs-a-look' in surface.stats && surface,
    );
    expect(stats['needs-a-look']).toBe('0');
    expect(text).toMatch(/nothing flagged.*1 new release/);
  });
});

inEachBrowser('the hourly check', (session) => {
  const stored = (page: Page, key: string) =>
    page.evaluate(async (key) => (await chrome.storage.local.get(key))[key]?.value, key);
  const badge = (page: Page) =>
    page.evaluate(async () => {
      const [red, , blue] = await chrome.action.getBadgeBackgroundColor({});
      return `${await chrome.action.getBadgeText({})} ${red > blue ? 'red' : 'blue'}`;
    });
  const nextHour = (page: Page) =>
    page.evaluate(() => chrome.alarms.create('watch-hourly', { when: Date.now(), periodInMinutes: 60 }));

  test('tells of a hijack among starred packages and the user’s own, and turns the badge red', async () => {
    const { world, standIn } = session;
    const mine = { maintainers: ['cat'] };
    world.addPackage(
      { name: 'starred', versions: [usual] },
      ...['own', 'own-too'].map((name) => ({ name, versions: [usual], ...mine })),
    );
    const page = await session.openPopup();
    await ask(page, 'setStar', { kind: 'package', name: 'starred', isStarred: true });
    await expect.poll(async () => (await stored(page, 'round'))?.finishedAt).toBeTruthy();
    await ask(page, 'changeSettings', { me: 'Cat' });
    await expect.poll(() => stored(page, 'package:own-too')).toBeTruthy();
    expect(await page.evaluate(() => chrome.alarms.get('watch-hourly'))).toMatchObject({
      periodInMinutes: 60,
    });

    world.addPackage(honest('starred'), honest('own-too', mine));
    await nextHour(page);
    await expect.poll(() => badge(page)).toBe('1 blue');

    world.addPackage(hijacked('own', mine));
    standIn.clearLog();
    await nextHour(page);
    await expect.poll(() => badge(page)).toBe('2 red');
    await waitForText(page, 'Unusual release: own');
    // The two honest releases were judged an hour ago.
    expect(standIn.serviceRequests({ kind: 'packument' }).map(({ path }) => path)).toEqual(['/own']);

    world.addAdvisory({ id: 'MAL-0000-7', package: 'own', versions: ['5.6.1', '5.6.2'] });
    await nextHour(page);
    await expect.poll(() => badge(page)).toBe('3 red');

    const list = await session.open('app.html?view=watchlist');
    await list.waitForSelector('[data-news]');
    expect(
      await list.$$eval('[data-news]', (rows) =>
        rows.map(({ dataset }) => `${dataset.news} ${dataset.newsOf}`),
      ),
    ).toEqual(['advisory own', 'unusual-release own', 'release starred']);
    await expect.poll(() => list.evaluate(() => chrome.action.getBadgeText({}))).toBe('');
  });

  test('goes on after the background was stopped, and tells of malware that was there before', async () => {
    const { world, standIn } = session;
    world.addPackage({ name: 'known-bad', maintainers: ['dot'] });
    world.addAdvisory({ id: 'MAL-0000-8', package: 'known-bad', versions: ['1.0.0'] });
    const page = await session.open('app.html?view=about');
    const held = standIn.hold('/known-bad/latest');
    await ask(page, 'changeSettings', { me: 'dot' });
    await held.arrived;
    expect(await page.evaluate(() => chrome.alarms.get('watch-resume'))).toBeTruthy();
    await page.close();
    await session.stopBackground();
    held.release();
    const popup = await session.openPopup();
    await waitForText(popup, 'Malware: known-bad');
  });

  test('a system notification is off at first, and its permission is optional', async () => {
    const page = await session.open('app.html?view=settings');
    await page.waitForSelector('input[name=notify]:not(:checked)');
    expect(await page.evaluate(() => chrome.permissions.contains({ permissions: ['notifications'] }))).toBe(
      false,
    );
    expect(await page.evaluate(() => chrome.runtime.getManifest().optional_permissions)).toEqual([
      'notifications',
    ]);
  });
});
