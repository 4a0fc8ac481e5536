import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import { audit } from '../support/audit.ts';
import { daysAgo, inEachBrowser, NPM, showSections, waitForPackage, waitForState } from '../support/e2e.ts';
import { tabAndEnter, tabTo } from '../support/keyboard.ts';
import { ask, click, press, waitForText } from '../support/waits.ts';

const rowsOf = (page: Page, only = ''): Promise<string[]> =>
  page.$$eval(`[data-dependent]${only}`, (rows) => rows.map((row) => row.getAttribute('data-dependent')));
const expectRows = (page: Page, names: string[]) => expect.poll(() => rowsOf(page)).toEqual(names);
const searchOf = (page: Page): Promise<string> => page.evaluate(() => location.search);
const isAtDependents = (page: Page): Promise<boolean> =>
  page.$eval('#part-dependents', (part) => {
    const { top } = part.getBoundingClientRect();
    return top >= 0 && top < innerHeight / 2 && part === document.activeElement;
  });

inEachBrowser('dependents', (session) => {
  /** A package with a deprecated 1.x and a vulnerable 2.0, on which most of its downloads lie. */
  function addLibrary(name: string) {
    const user = (suffix: string, downloads: number, facts: object) => ({
      name: `${name}-${suffix}`,
      repository: `acme/${suffix}`,
      downloads,
      ...facts,
    });
    session.world
      .addPackage(
        {
          name,
          maintainers: [`${name}-owner`],
          dependents: 321,
          versions: [
            { version: '1.0.0', deprecated: 'Too old' },
            '2.0.0',
            '2.1.0',
            { version: '3.0.0', published: daysAgo(31) },
          ],
          versionDownloads: { '2.0.0': 6000, '3.0.0': 1000 },
        },
        user('aliased', 100, { dependencies: { legacy: `npm:${name}@^1.0.0` } }),
        user('behind', 200, { dependencies: { [name]: '^2.0.0' } }),
        user('pinned', 300, { dependencies: { [name]: '~2.0.0' } }),
        user('current', 400, { peerDependencies: { [name]: '^3.0.0' } }),
        user('dev', 500, { manifest: { devDependencies: { [name]: '^1.0.0' } } }),
        user('false', 600, {}),
      )
      .addAdvisory({
        id: `GHSA-${name}`,
        package: name,
        introduced: '2.0.0',
        fixed: '2.1.0',
        severity: 'HIGH',
      });
    session.world.falseDependents.set(name, [`${name}-false`]);
  }

  test('Exposure leads to the stuck ones, whose note and filters work by keyboard', async () => {
    addLibrary('alpha');
    const page = await showSections(await session.openApp('pkg:alpha'), 'exposure');
    await click(page, '#part-exposure a[href*="dependents=stuck"]');
    await expectRows(page, ['alpha-pinned', 'alpha-aliased']);
    expect(await rowsOf(page, '[data-stuck]')).toHaveLength(2);
    await expect.poll(() => isAtDependents(page)).toBe(true);
    const row = await waitForPackage(page, 'alpha-pinned', { stats: ['weekly-downloads', 'published'] });
    expect(row.text).toMatch(/Stuck.*2,100 ~2\.0\.0 2\.0\.0 1 advisory \(high\)/);
    await waitForText(page, 'Left out: 1 that needs it only for development and 1 whose latest release');
    expect(await page.$eval('[data-stuck] a[target]', (link) => link.href)).toBe(
      'https://github.com/acme/pinned/issues',
    );

    await page.evaluate(() => {
      navigator.clipboard.writeText = async (copied) => void Object.assign(window, { copied });
    });
    await tabTo(page, /^Stuck/);
    await page.keyboard.press('ArrowRight');
    await expectRows(page, ['alpha-pinned', 'alpha-behind', 'alpha-aliased']);
    await tabAndEnter(page, /^Copy note/);
    await expect.poll(() => page.evaluate('window.copied')).toMatch(/GHSA-alpha.*`alpha@2\.1\.0`/s);

    await page.select('#part-dependents select', '3');
    await expectRows(page, ['alpha-current']);
    expect(await searchOf(page)).toBe('?q=pkg:alpha&dependents=3');
    await click(page, '#part-dependents [value="all"]');
    await expectRows(page, ['alpha-current', 'alpha-pinned', 'alpha-behind', 'alpha-aliased']);
    expect(await rowsOf(page, '[data-stuck]')).toEqual(['alpha-pinned', 'alpha-aliased']);
    expect(await audit(session, page, '#part-dependents')).toEqual([]);
  });

  test('an owner’s concern opens the filtered list, from npm’s page too', async () => {
    addLibrary('beta');
    const owner = await session.open(`${NPM}/~beta-owner`);
    await owner.waitForSelector('packglance-widget >>> [data-attention="done"]');
    await click(owner, 'packglance-widget >>> [data-concern="old-major"] p a');
    const page = await session.waitForPage('dependents=behind');
    await page.bringToFront();
    await expectRows(page, ['beta-pinned', 'beta-behind', 'beta-aliased']);
    await expect.poll(() => isAtDependents(page)).toBe(true);
  });

  session.testOnce('it asks once it is near, for 25 at a time up to 100, and not again', async () => {
    const names = Array.from({ length: 103 }, (_, at) => `user-${at}`);
    session.world.addPackage(
      { name: '@acme/gamma' },
      ...names.map((name, at) => ({ name, downloads: 1000 - at, dependencies: { '@acme/gamma': '^1.0.0' } })),
    );
    const asked = () => session.standIn.serviceRequests({ service: 'ecosystems', path: 'gamma' });
    const page = await session.openApp('pkg:@acme/gamma');
    await waitForPackage(page, '@acme/gamma', { stats: ['range-downloads'] });
    expect(asked()).toEqual([]);

    await showSections(page, 'dependents');
    for (const count of [25, 50, 75]) {
      await expectRows(page, names.slice(0, count));
      await press(page, 'Check the next 25');
    }
    await expectRows(page, names.slice(0, 100));
    expect((await waitForState(page)).text).not.toContain('Check the next');

    await expectRows(await session.open('app.html?q=pkg:@acme/gamma&dependents=all'), names.slice(0, 25));
    expect(asked()).toHaveLength(4);
  });

  test('the count stays when ecosyste.ms is off, or is turned on and fails', async () => {
    addLibrary('delta');
    await ask(await session.open('app.html?view=about'), 'changeSettings', {
      services: { ecosystems: false },
    });
    const page = await session.open('app.html?q=pkg:delta&dependents=stuck');
    await waitForText(page, 'ecosyste.ms is turned off');
    await page.waitForSelector('#part-dependents [data-stat="dependents"][value="321"]');
    expect(session.standIn.serviceRequests({ service: 'ecosystems', path: 'delta' })).toEqual([]);

    session.standIn.fail({ service: 'ecosystems' }, 'wrong-shape');
    await press(page, 'Turn on');
    await waitForText(page, 'No list of dependents. ecosyste.ms sent a reply that cannot be read');
    await page.waitForSelector('#part-dependents [data-stat="dependents"][value="321"]');
  });
});
