import { expect, test } from 'vitest';
import {
  addDays,
  inEachBrowser,
  NPM,
  readRecording,
  readShared,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { ask, click, endEarlierRequests } from '../support/waits.ts';

const FIGURES = ['trend', 'weekly-downloads', 'monthly-downloads', 'version', 'published'];
const WIDGET = 'packglance-widget';

const countWidgets = (page) => page.$$eval(WIDGET, (widgets) => widgets.length);
const styleOf = (page, property: string) =>
  page.$eval(
    WIDGET,
    (host, name) => getComputedStyle(host.shadowRoot.querySelector('.root'))[name],
    property,
  );
const softNavigate = (page, path: string) =>
  page.evaluate((href) => {
    const link = Object.assign(document.createElement('a'), { href });
    document.body.append(link);
    link.click();
  }, path);

inEachBrowser('the npm package widget', (session) => {
  const open = (path: string) => session.open(`${NPM}/package/${path}`);

  test('shows the figures within 6 requests and no packument, and again with none', async () => {
    session.world.addPackage({
      name: '@acme/grows',
      versions: [{ version: '1.2.3', published: '2019-03-04T05:06:07.000Z' }],
      downloads: (_, age) => (age === 2 ? 0 : age < 7 ? 1100 : 1000),
    });
    const page = await open('@acme/grows');
    const { stats } = await waitForPackage(page, '@acme/grows', {
      stats: [...FIGURES, 'major-share'],
      flags: ['missing-days'],
    });
    expect(stats).toMatchObject({
      'weekly-downloads': '6600',
      'monthly-downloads': '29600',
      version: '1.2.3',
    });
    expect(Number(stats.trend)).toBeCloseTo(0.1);
    expect(stats.published).toMatch(/^2019-03-04/);
    await expect.poll(() => session.standIn.serviceRequests({ service: 'osv' })).toHaveLength(1);
    expect(session.standIn.serviceRequests().length).toBeLessThanOrEqual(6);
    expect(session.standIn.serviceRequests({ kind: 'packument' })).toEqual([]);
    expect(await styleOf(page, 'borderBottomWidth')).toBe('1px');

    const app = await session.open('app.html?view=about');
    await ask(app, 'advisories', { name: '@acme/grows', version: '1.2.3' });
    await app.close();
    await endEarlierRequests(session);
    await page.bringToFront();
    await page.reload();
    await waitForPackage(page, '@acme/grows', { stats: [...FIGURES, 'major-share'] });
    expect(session.standIn.serviceRequests()).toEqual([]);
  });

  test('reads the chart out on hover and by keyboard, for weeks that end on the last counted day', async () => {
    session.world.addPackage({ name: 'steps', downloads: (_, age) => 100 + Math.floor(age / 7) });
    const page = await open('steps');
    const plot = await page.waitForSelector(`${WIDGET} >>> .plot:has(canvas)`);
    const readout = () => plot.evaluate((element) => element.getAttribute('aria-valuetext'));
    const end = session.world.lastCountedDay;
    const dates = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
    const plain = (text: string) => text.replace(/\s/g, ' ');
    expect(plain(await readout())).toBe(
      plain(`${dates.formatRange(new Date(addDays(end, -6)), new Date(end))}, Downloads 700`),
    );

    await plot.focus();
    await page.keyboard.press('ArrowLeft');
    await expect.poll(readout).toMatch(/Downloads 707$/);
    await page.keyboard.press('Home');
    await expect.poll(readout).toMatch(/Downloads 1,057$/);
    await plot.hover();
    await expect.poll(readout).toMatch(/Downloads (8|9)\d\d$/);
  });

  test('follows soft navigation, back and forward, and is there exactly once', async () => {
    session.world.addPackage({ name: 'first', downloads: 10 });
    session.world.addPackage({ name: 'second', versions: ['1.0.0', '2.0.0'], downloads: 20 });
    const page = await session.open(`${NPM}/search?q=nothing-matches-this`);
    await softNavigate(page, '/package/first');
    await waitForPackage(page, 'first', { stats: ['version'] });
    await softNavigate(page, '/package/second/v/1.0.0');
    await page.waitForFunction(() => document.title.startsWith('second'));
    const second = await waitForPackage(page, 'second', { stats: ['version', 'weekly-downloads'] });
    expect(second.stats).toMatchObject({ version: '1.0.0', 'weekly-downloads': '140' });
    expect(second.text).toContain('all versions');

    for (const [step, name] of [
      [-1, 'first'],
      [1, 'second'],
      [-1, 'first'],
    ] as const) {
      await page.evaluate((by) => history.go(by), step);
      // The site changes the URL first. Its new content then takes the widget out for a moment.
      await page.waitForFunction((wanted) => document.title.startsWith(wanted), {}, name);
      await waitForPackage(page, name, { stats: ['version'] });
      expect(await countWidgets(page)).toBe(1);
    }
    await page.evaluate(() => history.back());
    await page.waitForSelector(`${WIDGET}[data-widget=npm-package]`, { hidden: true });
  });

  test('comes back after hydration, and docks when the page keeps removing it', async () => {
    session.world.addPackage({ name: 'hydrated', downloads: 10 });
    const page = await open('hydrated');
    await waitForState(page);
    await page.$eval('aside', (aside) => aside.replaceWith(aside.cloneNode(true)));
    await waitForPackage(page, 'hydrated', { stats: ['version'] });
    expect(await countWidgets(page)).toBe(1);
    expect(await page.$(`aside > ${WIDGET}`)).not.toBeNull();

    await page.evaluate(() => {
      const evict = () => document.querySelector('aside packglance-widget')?.remove();
      new MutationObserver(evict).observe(document.body, { childList: true, subtree: true });
      evict();
    });
    await page.waitForSelector(`${WIDGET}[data-docked]`);
    await waitForPackage(page, 'hydrated', { stats: ['version'] });
  });

  test('docks on a page with no anchor', async () => {
    session.world.addPackage({ name: 'redesigned', downloads: 500 });
    session.world.addPage(
      `${NPM}/package/redesigned`,
      '<!doctype html><title>npm</title><p>A made-up redesign',
    );
    const page = await open('redesigned');
    await waitForPackage(page, 'redesigned', { stats: FIGURES });
    expect(await styleOf(page, 'position')).toBe('fixed');
  });

  test('follows the site’s theme, and not the system’s', async () => {
    session.world.addPackage({ name: 'themed', downloads: 500 });
    const page = await open('themed');
    await waitForState(page);
    await session.setColorScheme('dark');
    const setMode = (mode: string) =>
      page.evaluate((value) => document.documentElement.setAttribute('data-color-mode', value), mode);
    await page.waitForSelector('html[data-color-mode=dark]');
    await expect.poll(() => styleOf(page, 'color')).not.toBe('rgb(26, 26, 26)');
    await setMode('light');
    await expect.poll(() => styleOf(page, 'color')).toBe('rgb(26, 26, 26)');
  });

  session.testOnce(
    'says "not public" for a name that the registry lacks, and tells no third party',
    async () => {
      await endEarlierRequests(session);
      const { text } = await waitForState(await open('@acme/private'), 'empty');
      expect(text).toContain('not public');
      expect(
        session.standIn
          .serviceRequests()
          .filter(({ service }) => !['registry', 'downloads'].includes(service)),
      ).toEqual([]);
    },
  );

  session.testOnce('takes an old version’s date from deps.dev, still with no packument', async () => {
    session.world.addPackage({
      name: 'ancient',
      versions: [{ version: '0.1.0', published: '2012-01-02T03:04:05.000Z' }],
      manifest: { _npmOperationalInternal: undefined },
      downloads: 500,
    });
    const { stats } = await waitForPackage(await open('ancient'), 'ancient', {
      stats: [...FIGURES, 'major-share'],
    });
    expect(stats.published).toBe('2012-01-02T03:04:05.000Z');
    expect(session.standIn.serviceRequests().length).toBeLessThanOrEqual(6);
    expect(session.standIn.serviceRequests({ kind: 'packument' })).toEqual([]);
  });

  test('keeps the version when downloads fail, and recovers on Retry', async () => {
    session.world.addPackage({ name: 'flaky', downloads: 500 });
    const heal = session.standIn.fail({ service: 'downloads' }, 500);
    const page = await open('flaky');
    const { packages } = await waitForSurface(
      page,
      (surface) => /HTTP 500/.test(surface.text) && surface.packages[0]?.stats.published && surface,
    );
    expect(Object.keys(packages[0].stats)).toEqual(['version', 'published']);
    // Held, so that a retry of its own cannot take the button away first.
    const held = session.standIn.hold({ service: 'downloads' });
    heal();
    await click(page, `${WIDGET} >>> .notice button`);
    held.release();
    await waitForPackage(page, 'flaky', { stats: FIGURES });
  });

  sharedTest.each(['express', 'react', 'tslib'])(
    'sits in the sidebar of the saved page of %s',
    async (name) => {
      const year = readRecording('downloads/range-year.cross-spawn.json').downloads.map(
        (day) => day.downloads,
      );
      if (name === 'express')
        session.world.addPackument(readRecording('packuments/express.json'), { downloads: year });
      else session.world.addPackage({ name, downloads: year });
      session.world.addPage(`${NPM}/package/${name}`, readShared(`pages/npm/package-2024-02-${name}.html`));
      const page = await open(name);
      const { stats } = await waitForPackage(page, name, { stats: FIGURES });
      expect(Number(stats['weekly-downloads'])).toBe(year.slice(-7).reduce((a, b) => a + b));
      if (name === 'express')
        expect([stats.version, stats.published.slice(0, 10)]).toEqual(['4.17.1', '2019-05-26']);
      expect(await page.$$(`.fdbf4038 > .d767adf4 + ${WIDGET}`)).toHaveLength(1);
    },
  );
});
