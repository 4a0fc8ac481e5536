import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import { addLargePackage } from '../../scripts/stand-in/world/large-package.ts';
import type { Packument } from '../../scripts/stand-in/world/packument.ts';
import { chunks } from '../../utils/lib/lists.ts';
import { audit } from '../support/audit.ts';
import {
  daysAgo,
  hasShared,
  inEachBrowser,
  listShared,
  NPM,
  readRecording,
  showSections,
  waitForPackage,
  waitForState,
} from '../support/e2e.ts';
import { click, endEarlierRequests, waitForEffects } from '../support/waits.ts';

const textsOf = (page: Page, selector: string) =>
  page.$$eval(selector, (found) =>
    // biome-ignore lint/performance/useDomNodeTextContent: only what a reader can see counts
    found.map((part) => (part as HTMLElement).innerText.replace(/\s+/g, ' ').trim()),
  );
const shown = (page: Page, selector: string) =>
  expect.poll(async () => (await textsOf(page, selector)).join(' | '));
const fact = (page: Page, label: string) => shown(page, `[data-fact="${label}"]`);

async function unfold(page: Page, line: string) {
  await (await page.waitForSelector(`[data-version="${line}"] button`)).focus();
  await page.keyboard.press('Enter');
}

/** A tenth of its downloads go to a deprecated and vulnerable 1.0.0, and a fifth to a vulnerable 1.1.0. */
function addAged(world, name: string, more = {}) {
  world.addPackage({
    name,
    versions: [
      { version: '1.0.0', deprecated: 'Too old.' },
      '1.1.0',
      '1.1.1',
      { version: '2.0.0', provenance: true, size: 10_000 },
      { version: '2.1.0', size: 15_000 },
    ],
    versionDownloads: { '1.0.0': 1000, '1.1.0': 2000, '2.1.0': 7000 },
    ...more,
  });
  world.addAdvisory({
    id: `GHSA-${name}`,
    package: name,
    severity: 'HIGH',
    summary: 'A <b>hole</b>',
    fixed: '1.1.1',
  });
}

inEachBrowser('the package page', (session) => {
  const openWhole = async (spec: string) => showSections(await session.openApp(`pkg:${spec}`));
  const addManifest = (repository: string, name: string) =>
    session.world.addReply(`https://raw.githubusercontent.com/${repository}/HEAD/package.json`, {
      body: { name },
    });

  test('shows health, exposure, versions and dependencies without a click', async () => {
    const { world, standIn } = session;
    addAged(world, 'whole', {
      repository: 'sample/whole',
      dependents: 12,
      manifest: { engines: { node: '>=20' }, type: 'module' },
      dependencies: { 'as-known': 'npm:needed@^1.0.0', menu: 'git+https://github.com/a/menu.git' },
      peerDependencies: { '@s/host': '*' },
      optionalDependencies: { constructor: '^1.0.0' },
    });
    world.addPackage(
      { name: 'needed', downloads: 30, versions: [{ version: '1.4.0', deprecated: 'Gone.' }, '2.0.0'] },
      { name: 'menu' },
      { name: '@s/host', downloads: 40 },
      { name: 'constructor', downloads: 50 },
      { name: '@types/whole' },
    );
    world.addProject({ repository: 'sample/whole', stars: 1234, openIssues: 5 });
    addManifest('sample/whole', 'whole');

    const page = await openWhole('whole');
    const stats = ['exposure', 'stars', 'dependents', 'size-change', 'all-dependencies'];
    const own = await waitForPackage(page, 'whole', { stats, flags: ['provenance-lost'] });
    expect(own.stats).toMatchObject({ version: '2.1.0', exposure: '0.3', stars: '1234', 'open-issues': '5' });
    expect(own.stats).toMatchObject({ dependents: '12', 'size-change': '0.5', 'direct-dependencies': '2' });
    await fact(page, 'Advisories').toContain('None known');
    await fact(page, 'Types').toContain('@types/whole');
    await fact(page, 'Modules').toContain('ESM only');
    await fact(page, 'Engines').toContain('node >=20');
    await fact(page, 'Cadence').toContain(
      '5 releases in the last year The last was 30 days ago. Usual gap: 30 days.',
    );
    await shown(page, '#part-exposure tbody tr').toBe(
      '1.1.0 1 advisory (high) 1.1.1 2,000 20% | 1.0.0 1 advisory (high) Deprecated 1.1.1 1,000 10%',
    );

    await shown(page, '[data-version="1.x"]').toMatch(/2 of 3 vulnerable 1 of 3 deprecated 3,000 30%/);
    await unfold(page, '1.x');
    await unfold(page, '1.1.x');
    await shown(page, '[data-version="1.1.0"]').toMatch(/1 advisory \(high\) 2,000 20%/);

    const needed = await waitForPackage(page, 'needed', {
      stats: ['weekly-downloads'],
      flags: ['deprecated'],
    });
    expect(needed.stats).toMatchObject({ version: '1.4.0', 'weekly-downloads': '210' });
    expect(needed.text).toContain('as as-known');
    await shown(page, '[data-kind="peers"] [data-stat="weekly-downloads"]').toBe('280');
    await shown(page, '[data-kind="optional"] [data-stat="weekly-downloads"]').toBe('350');
    expect(standIn.serviceRequests('menu')).toEqual([]);
    expect((await waitForPackage(page, 'whole')).flags).toEqual(['provenance-lost']);

    // A part that loaded later would move the place jumped to, and send requests after the log is cleared.
    await expect.poll(() => textsOf(page, 'main .skeleton')).toEqual([]);
    await waitForEffects(page);
    await page.click('.pkg-jump a[href="#part-exposure"]');
    await shown(page, '.pkg-jump [aria-current]').toBe('Exposure');
    expect(await page.evaluate(() => document.activeElement?.id)).toBe('part-exposure');
    expect(await audit(session, page)).toEqual([]);

    standIn.clearLog();
    await waitForPackage(await openWhole('whole'), 'whole', { stats });
    expect(standIn.serviceRequests()).toEqual([]);
  });

  test('a section asks for nothing until it is near, and a jump lands on it while its neighbours grow', async () => {
    const { world, standIn } = session;
    const dependencies = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`far-${at}`, '1']));
    for (const name of Object.keys(dependencies)) world.addPackage({ name });
    addAged(world, 'lazy', { dependencies, readme: 'A line.\n\n'.repeat(100) });
    const page = await session.open('app.html?q=pkg:lazy', { width: 1280, height: 400 });
    await waitForPackage(page, 'lazy', { stats: ['range-downloads'], flags: ['provenance-lost'] });
    expect(await textsOf(page, '[data-waiting]')).toEqual(expect.arrayContaining(['Exposure', 'README']));
    expect(standIn.serviceRequests(/far-|README/)).toEqual([]);

    await page.setViewport({ width: 1280, height: 800 });
    await click(page, '.pkg-jump a[href="#part-readme"]');
    await waitForPackage(page, 'far-11', { stats: ['version'] });
    await page.waitForSelector('[data-readme][aria-busy="false"]');
    const top = () => page.$eval('#part-readme', (part) => Math.round(part.getBoundingClientRect().top));
    await expect.poll(top).toBe(116);
    await shown(page, '.pkg-jump [aria-current]').toBe('README');

    // Once the user scrolls away, a section that grows no longer pulls the page back.
    const scrollAfter = async (act: () => void) => {
      await page.evaluate(act);
      await waitForEffects(page);
      return page.evaluate(() => scrollY);
    };
    await expect.poll(() => scrollAfter(() => scrollTo(0, 0))).toBe(0);
    const grow = () => document.getElementById('part-readme').style.setProperty('padding-bottom', '99px');
    expect(await scrollAfter(grow)).toBe(0);
  });

  session.testOnce('gives an old version its own advisories, with malware apart', async () => {
    addAged(session.world, 'older', { dependencies: { inner: '1' } });
    session.world.addPackage({ name: 'inner', dependencies: { innermost: '1' } }, { name: 'innermost' });
    session.world.addAdvisory({ id: 'MAL-0-1', package: 'older', versions: ['1.0.0'] });
    const page = await openWhole('older@1.0.0');
    const flags = ['malicious', 'vulnerable', 'deprecated'];
    const { stats } = await waitForPackage(page, 'older', { stats: ['all-dependencies'], flags });
    expect(stats).toMatchObject({ 'direct-dependencies': '1', 'all-dependencies': '2' });
    await shown(page, '#part-health tbody tr').toBe('GHSA-older high A <b>hole</b> 1.1.1');
    await shown(page, '[data-malware]').toContain('MAL-0-1');
    await fact(page, 'Status').toContain('Too old. The latest is 2.1.0.');
    expect(await audit(session, page)).toEqual([]);
  });

  session.testOnce(
    'gives a lookalike none of the stars that it points to, and a known package its replacement',
    async () => {
      session.world.addPackage(
        { name: 'lodahs', repository: 'sample/famous', downloads: 5, scripts: { postinstall: 'x' } },
        { name: 'left-pad', versions: [{ version: '1.0.0', published: daysAgo(1) }] },
      );
      session.world.addProject({ repository: 'sample/famous', stars: 60_000 });
      addManifest('sample/famous', 'lodash');
      const page = await openWhole('lodahs');
      await shown(page, '#part-exposure').toContain('No figure. With 35 downloads');
      await fact(page, 'Name').toContain('One slip from lodash');
      const { stats } = await waitForPackage(page, 'lodahs', {
        flags: ['unverified-repo', 'lookalike', 'install-script'],
      });
      expect(Object.keys(stats).filter((stat) => ['stars', 'exposure'].includes(stat))).toEqual([]);

      await page.goto(session.extensionUrl('app.html?q=pkg:left-pad'));
      await showSections(page, 'health');
      await fact(page, 'Replacements').toContain('String.prototype.padStart built in, from Node.js 8');
      await fact(page, 'Published').toContain('Under 3 days old');
    },
  );

  session.testOnce(
    'with OSV down, says "not checked" and has no exposure, until a retry finds it back',
    async () => {
      addAged(session.world, 'blind');
      // After a few 503s Chrome holds an extension's requests back by itself, which would delay the retry.
      const restore = session.standIn.fail({ service: 'osv' }, 502);
      const page = await openWhole('blind');
      await fact(page, 'Advisories').toBe('Advisories Not checked OSV failed (HTTP 502).');
      await shown(page, '#part-exposure').toContain('Exposure not checked. OSV failed');
      await shown(page, '#part-versions').toMatch(/1 of 3 deprecated.*Advisories not checked/);
      const { stats } = await waitForPackage(page, 'blind', { stats: ['weekly-downloads'] });
      expect(stats).not.toHaveProperty('exposure');

      // The page also retries by itself, and a reply to that would take the button away.
      const replies = session.standIn.hold({ service: 'osv' });
      restore();
      await click(page, '#part-exposure .notice button');
      replies.release();
      expect((await waitForPackage(page, 'blind', { stats: ['exposure'] })).stats.exposure).toBe('0.3');
    },
  );

  session.testOnce(
    'lists the versions while their counts are slow to come, and orders them by use',
    async () => {
      addAged(session.world, 'slow', { versionDownloads: { '1.1.0': 9000, '2.1.0': 1000 } });
      const counts = session.standIn.hold({ kind: 'versions' });
      const page = await openWhole('slow');
      await shown(page, '#part-versions').toMatch(/2 of 3 vulnerable.*Loading downloads by version/);
      counts.release();
      await click(page, '#part-versions input[value="used"]');
      await shown(page, '[data-version]').toMatch(/^1\.x .* 9,000 90% .* \| 2\.x latest 1,000 10%/);
      expect(await page.evaluate(() => location.search)).toContain('versions=used');
    },
  );

  test('with every other part failing, each says so and none keeps loading', async () => {
    addAged(session.world, 'lonely', { repository: 'sample/lonely', dependencies: { unseen: '1' } });
    session.standIn.fail(({ path }) => path !== '/lonely/latest', 'wrong-shape');
    const page = await openWhole('lonely');
    await fact(page, 'Cadence').toContain('Not checked');
    await fact(page, 'Origin').toContain('Earlier versions not checked');
    await shown(page, '#part-what-it-installs .stat-value').toBe('≥ 15 kB | Unknown');
    await expect.poll(() => textsOf(page, 'main .skeleton')).toEqual([]);
    expect(await audit(session, page)).toEqual([]);
  });

  test('shows its figures while a 20 MB packument loads, pages 5,000 versions, and caches them trimmed', async () => {
    await endEarlierRequests(session);
    const { standIn } = session;
    addLargePackage(session.world, 'huge');
    const packument = standIn.hold({ kind: 'packument' });
    const page = await openWhole('huge');
    await waitForPackage(page, 'huge', { stats: ['version', 'weekly-downloads'] });
    await fact(page, 'Advisories').toContain('None known');
    packument.release();
    expect((await waitForPackage(page, 'huge', { stats: ['exposure'] })).stats.exposure).toBe('0.2');
    await unfold(page, '1.x');
    await unfold(page, '1.3.x');
    await shown(page, '#part-versions tbody .show-more').toBe('Show 50 more of 238');
    await page.$eval('#part-versions tbody .show-more', (button) => (button as HTMLElement).click());
    await shown(page, '[data-version="1.3.188"]').toContain('50 advisories');
    expect(await page.$$eval('main *', (all) => all.length)).toBeLessThan(3000);
    expect(standIn.requests({ kind: 'packument' }).map(({ bytes }) => bytes > 20e6)).toEqual([true]);

    const largestEntry = () =>
      new Promise<number>((resolve) => {
        const opening = indexedDB.open('packglance-cache');
        opening.onsuccess = () => {
          const all = opening.result.transaction('entries').objectStore('entries').getAll();
          all.onsuccess = () => resolve(Math.max(...all.result.map((entry) => JSON.stringify(entry).length)));
          opening.result.close();
        };
      });
    await expect.poll(() => page.evaluate(largestEntry)).toBeGreaterThan(100_000);
    expect(await page.evaluate(largestEntry)).toBeLessThan(2_000_000);

    await page.close();
    await session.stopBackground();
    await waitForPackage(await openWhole('huge'), 'huge', { stats: ['exposure'] });
    expect(standIn.requests({ kind: 'packument' })).toHaveLength(1);
  });

  session.testOnce(
    'the widget and the popup fetch the history only once their details are opened',
    async () => {
      for (const [name, open, button] of [
        ['in-widget', () => session.open(`${NPM}/package/in-widget`), 'packglance-widget >>> [data-expand]'],
        ['in-popup', () => session.openPopup('pkg:in-popup'), '[data-expand]'],
      ] as const) {
        addAged(session.world, name);
        const page = await open();
        await waitForPackage(page, name, { stats: ['weekly-downloads', 'major-share'] });
        expect(session.standIn.requests({ kind: 'packument', path: name })).toEqual([]);
        await page.click(button);
        const { stats, text } = await waitForPackage(page, name, {
          stats: ['exposure'],
          flags: ['provenance-lost'],
        });
        expect(stats.exposure).toBe('0.3');
        expect(text).toContain('20% on 1.1.0, vulnerable → 1.1.1');
      }
    },
  );

  session.testOnce(
    'finds types and a native build among the files, and says when it could not look',
    async () => {
      const files = { 'dist/index.mjs': 'export {}', 'dist/index.d.mts': 'export {}', 'binding.gyp': '{}' };
      const manifest = { exports: './dist/index.mjs' };
      session.world.addPackage({ name: 'unsaid', manifest, files }, { name: 'unlisted', manifest, files });
      const page = await openWhole('unsaid');
      await fact(page, 'Types').toContain('Included');
      await fact(page, 'Install scripts').toContain('Builds native code');
      await waitForPackage(page, 'unsaid', { flags: ['install-script'] });

      session.standIn.fail({ kind: 'file-tree', path: 'unlisted' }, 403);
      await page.goto(session.extensionUrl('app.html?q=pkg:unlisted'));
      await showSections(page, 'health');
      await fact(page, 'Types').toMatch(/None declared.*Files not checked.*size limit/);
      await fact(page, 'Install scripts').toMatch(/None declared.*Files not checked/);
    },
  );

  session.testOnce('the popup dates its maintainers, and marks a repository that is another’s', async () => {
    session.world.addPackage({
      name: 'borrower',
      repository: 'sample/lender',
      maintainers: ['new-owner'],
      manifest: { maintainers: [{ name: 'old-owner' }] },
    });
    session.world.addProject({ repository: 'sample/lender', stars: 60_000 });
    addManifest('sample/lender', 'lender');
    const popup = await session.openPopup('pkg:borrower');
    const { text } = await waitForPackage(popup, 'borrower', { flags: ['unverified-repo'] });
    expect(text).toMatch(/old-owner\s*as of release 1\.0\.0/);
    await shown(await session.openApp('pkg:borrower'), '.pkg-lead .facts').toMatch(
      /Maintainers new-owner Links/,
    );
  });

  session.testOnce('shows what an odd packument has', async () => {
    const old = {
      name: 'odd',
      licenses: [{ type: 'BSD' }],
      repository: 'gitlab:a/odd',
      deprecated: '',
      engines: ['node'],
    };
    const versions = Object.fromEntries(['0.9.0', '0.10.0'].map((version) => [version, { ...old, version }]));
    session.world.addPackument({ name: 'odd', versions });
    const page = await openWhole('odd');
    await fact(page, 'Cadence').toContain('Unknown');
    await fact(page, 'Published').toContain('Unknown');
    await fact(page, 'Licence').toContain('BSD');
    await fact(page, 'Repository').toContain('not on GitHub');
    await shown(page, '#part-versions').toMatch(/no dist-tags.* 0\.10\.x .* 0\.9\.x/);
    const { stats, flags } = await waitForPackage(page, 'odd');
    expect([stats.version, stats.published, flags]).toEqual(['0.10.0', undefined, []]);
  });

  session.testOnce('latest is what the tag says, though it is a prerelease and not the highest', async () => {
    session.world.addPackage({
      name: 'tagged',
      versions: ['0.5.5-rc.0', '1.0.0'],
      distTags: { latest: '0.5.5-rc.0' },
    });
    const page = await openWhole('tagged');
    await shown(page, '[data-version]').toMatch(/^1\.x (?!latest).* \| 0\.5\.x latest/);
    expect((await waitForPackage(page, 'tagged')).stats.version).toBe('0.5.5-rc.0');
  });

  session.testOnce.skipIf(!hasShared)(
    'opens every recorded packument with the right version and date',
    { timeout: 400_000 },
    async () => {
      const inFolder = (folder: string) =>
        listShared(`recordings/${folder}`).flatMap((file) =>
          file.endsWith('.json') ? `${folder}/${file}` : [],
        );
      // The subfolders repeat names, and each batch needs an allowance of download requests of its own.
      const batches = [
        ...chunks(inFolder('packuments'), 9),
        ['older', 'abbreviated'].flatMap((folder) => inFolder(`packuments/${folder}`)),
      ];
      expect(batches.flat().length).toBeGreaterThan(25);
      session.standIn.enforcesLimits = false;
      for (const files of batches) {
        await session.closePages();
        await session.reinstall();
        const page = await session.open('app.html?view=about');
        await page.waitForFunction(() => document.title.startsWith('About'));
        for (const file of files) {
          const packument = readRecording<Packument>(file);
          const { name, time, 'dist-tags': tags } = packument;
          session.world.addPackument(packument);
          await page.evaluate((search) => {
            history.pushState(null, '', search);
            dispatchEvent(new PopStateEvent('popstate'));
          }, `?q=pkg:${name}`);
          if (!tags) {
            await waitForPackage(page, name, { flags: ['unpublished'] });
            await waitForState(page, 'empty');
            continue;
          }
          const date = time?.[tags.latest] as string | undefined;
          await page.waitForSelector(`[data-package="${name}"] #part-versions`);
          await showSections(page, 'versions');
          await page.waitForSelector(`[data-package="${name}"] [data-version]`);
          const { stats } = await waitForPackage(page, name, { stats: date ? ['published'] : [] });
          expect([file, stats.version, stats.published?.slice(0, 10)]).toEqual([
            file,
            tags.latest,
            date?.slice(0, 10),
          ]);
        }
      }
    },
  );
});
