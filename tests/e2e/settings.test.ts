import { expect, test } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { audit } from '../support/audit.ts';
import {
  inEachBrowser,
  NPM,
  readSurface,
  showSections,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';

const storedSettings = (page) =>
  page.evaluate(async () => (await chrome.storage.local.get('settings')).settings?.value);

inEachBrowser('the app’s own pages', (session) => {
  async function openView(view) {
    const page = await session.open(`app.html?view=${view}`);
    await waitForState(page);
    return page;
  }

  /** Works a control by keyboard, then returns to the tab that should follow it. */
  async function choose(settings, selector, watched = settings) {
    await settings.bringToFront();
    await settings.focus(selector);
    await settings.keyboard.press('Space');
    await watched.bringToFront();
  }

  test('theme and package manager apply to an open tab', async () => {
    session.world.addPackage({ name: 'alpha' });
    const page = await session.openApp('pkg:alpha');
    await waitForSurface(page, ({ text }) => text.includes('npm i alpha'));
    const settings = await openView('settings');
    await choose(settings, '[value="pnpm"]', page);
    await waitForSurface(page, ({ text }) => text.includes('pnpm add alpha'));
    await choose(settings, '[value="dark"]', page);
    await page.waitForSelector('html[data-theme="dark"]');
    await choose(settings, '[value="system"]', page);
    await page.waitForSelector('html[data-theme="light"]');
  });

  test('each widget leaves an open page, and comes back', async () => {
    const { world } = session;
    world.addPackage({ name: 'beta', repository: 'acme/beta', maintainers: ['someone'] });
    const files = { 'package.json': { name: 'beta', dependencies: { beta: '^1.0.0' } } };
    const repository = world.addRepository({ repository: 'acme/beta', files });
    const pull = addPull(repository, { before: npmProject({}), after: npmProject({ beta: '1.0.0' }) });
    const pages = {
      'npm-package': `${NPM}/package/beta`,
      'npm-search': `${NPM}/search?q=beta`,
      'npm-owner': `${NPM}/~someone`,
      'github-repo': 'https://github.com/acme/beta',
      'github-manifest': 'https://github.com/acme/beta/blob/main/package.json',
      'github-pull': `https://github.com${pull.path}/files`,
    };
    const settings = await openView('settings');
    for (const [widget, url] of Object.entries(pages)) {
      const page = await session.open(url);
      await waitForState(page, 'ready', { widget });
      await choose(settings, `[name="${widget}"]`, page);
      await expect.poll(() => readSurface(page, widget), { message: widget }).toBeUndefined();
      await choose(settings, `[name="${widget}"]`, page);
      await waitForState(page, 'ready', { widget });
      await page.close();
    }
  });

  test('a service that is off hears nothing, and an open tab asks it once it is on', async () => {
    session.world.addPackage({
      name: 'gamma',
      repository: 'acme/gamma',
      readme: '',
      files: { 'README.md': 'As published' },
    });
    const settings = await openView('settings');
    const services = { osv: false, depsDev: false, jsDelivr: false, github: false, ecosystems: false };
    for (const service of Object.keys(services)) await choose(settings, `[name="${service}"]`);
    await expect.poll(() => storedSettings(settings)).toMatchObject({ services });
    session.standIn.clearLog();

    const page = await showSections(await session.openApp('pkg:gamma'));
    await waitForSurface(page, ({ text }) =>
      ['jsDelivr', 'OSV', 'ecosyste.ms'].every((name) => text.includes(`${name} is turned off`)),
    );
    await waitForPackage(page, 'gamma', { stats: ['weekly-downloads'] });
    const heard = () => new Set(session.standIn.serviceRequests().map(({ service }) => service));
    expect(heard()).toEqual(new Set(['registry', 'downloads']));

    for (const service of Object.keys(services)) await choose(settings, `[name="${service}"]`, page);
    await waitForSurface(page, ({ text }) => text.includes('As published') && !text.includes('turned off'));
    await expect
      .poll(() => [...heard()])
      .toEqual(expect.arrayContaining(['osv', 'deps-dev', 'jsdelivr', 'ecosystems']));
  });

  test('clearing the cache empties it, and keeps the settings', async () => {
    session.world.addPackage({ name: 'delta' });
    const page = await session.openPopup('pkg:delta');
    await waitForState(page);
    await page.close();
    const settings = await openView('settings');
    const before = await waitForSurface(settings, ({ stats }) => Number(stats['cache-size']));
    await choose(settings, '[value="bun"]');
    await choose(settings, '::-p-text(Clear the cache)');
    await waitForSurface(settings, ({ stats }) => Number(stats['cache-size']) < before);

    session.standIn.clearLog();
    await waitForSurface(await session.openPopup('pkg:delta'), ({ text }) => text.includes('bun add delta'));
    expect(session.standIn.requests({ kind: 'version', path: 'delta' })).toHaveLength(1);
  });

  test('the badge goes and returns with its switch', async () => {
    session.world.addPackage({ name: 'starred' });
    const settings = await openView('settings');
    await settings.evaluate(() => {
      const news = { kind: 'release', from: '0.9.0', to: '1.0.0' };
      const change = { name: 'starred', owner: null, at: new Date().toISOString(), seen: false, news };
      return chrome.storage.local.set({
        stars: { format: 1, value: { package: ['starred'] } },
        changes: { format: 1, value: [change] },
      });
    });
    const badge = () => settings.evaluate(() => chrome.action.getBadgeText({}));
    await expect.poll(badge).toBe('1');
    await choose(settings, '[name="badge"]');
    await expect.poll(badge).toBe('');
    await choose(settings, '[name="badge"]');
    await expect.poll(badge).toBe('1');
  });

  test('a change that cannot be saved says so, and the control goes back', async () => {
    const settings = await openView('settings');
    await settings.evaluate(() => chrome.storage.local.set({ settings: { format: 99, value: {} } }));
    await choose(settings, '[name="badge"]');
    await waitForSurface(settings, ({ text }) => text.includes('A newer Packglance stored this data'));
    await expect.poll(() => settings.$eval('[name="badge"]', (box) => box.checked)).toBe(true);
    await settings.evaluate(() => chrome.storage.local.remove('settings'));
  });

  session.testOnce('“this is me” can be forgotten', async () => {
    const settings = await openView('settings');
    await settings.evaluate(() =>
      chrome.storage.local.set({ settings: { format: 1, value: { me: 'someone' } } }),
    );
    await waitForSurface(settings, ({ text }) => text.includes('@someone'));
    await choose(settings, '::-p-text(Forget my name)');
    await expect.poll(() => storedSettings(settings)).toMatchObject({ me: null });
  });

  test('the browser’s Options entry opens Settings', async () => {
    const about = await openView('about');
    await about.evaluate(() => void chrome.runtime.openOptionsPage());
    const titles = () => about.evaluate(() => chrome.extension.getViews().map((view) => view.document.title));
    await expect.poll(titles).toContain('Settings · Packglance');
    await about.evaluate(async () => {
      const settings = chrome.extension.getViews().find((view) => view.location.search.includes('settings'));
      await chrome.tabs.remove((await settings.chrome.tabs.getCurrent()).id);
    });
    // A tab that is still closing cannot be closed again after the test.
    await expect.poll(titles).not.toContain('Settings · Packglance');
  });

  session.testOnce('About credits the data, and lists what is bundled and nothing else', async () => {
    const page = await openView('about');
    expect((await readSurface(page)).text).toMatch(
      /GitHub Advisory Database under CC-BY 4\.0.*deps\.dev.*CC-BY 4\.0/,
    );
    const names = await page.$$eval('details strong', (found) => found.map((name) => name.textContent));
    // One from each kind of bundle, and the two that are data.
    const bundled = [
      'preact',
      'semver',
      'dompurify',
      'highlight.js',
      'module-replacements',
      'npm-high-impact',
    ];
    expect(names).toEqual(expect.arrayContaining(bundled));
    expect(names.filter((name) => ['vitest', 'puppeteer-core', 'tachyons'].includes(name))).toEqual([]);
    expect(
      await page.$$eval('details pre', (found) => found.map((text) => text.textContent).join()),
    ).toContain('Permission is hereby granted');
  });

  test('the first-run page shows the keyword and the shortcut that the browser assigned', async () => {
    const page = await openView('welcome');
    const commands = await page.evaluate(() => chrome.commands.getAll());
    const keys = () => page.$$eval('main kbd', (found) => found.map((key) => key.textContent));
    expect(await keys()).toEqual(['pkg', commands[0].shortcut]);
    expect((await readSurface(page)).text).not.toContain('needs access');
  });

  test.each(['settings', 'about', 'welcome'])('%s is accessible', async (view) => {
    expect(await audit(session, await openView(view))).toEqual([]);
  });
});
