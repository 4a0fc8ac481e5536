import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import { audit } from '../support/audit.ts';
import { daysAgo, inEachBrowser, NPM, readSurface, showSections, waitForPackage } from '../support/e2e.ts';
import { tabAndEnter } from '../support/keyboard.ts';
import { click, waitForText } from '../support/waits.ts';

const TREE = '#part-what-it-installs';
const SIZE = { stats: ['install-size'] };

const shown = (page: Page, selector: string) =>
  expect.poll(() =>
    page.$$eval(selector, (found) =>
      // biome-ignore lint/performance/useDomNodeTextContent: only what a reader can see counts
      found.map((part) => (part as HTMLElement).innerText.replace(/\s+/g, ' ').trim()).join(' | '),
    ),
  );

inEachBrowser('what a package installs', (session) => {
  /** Seven packages of 1,111,200 bytes in all, and a binary for another platform. */
  function addTree(name: string, root = {}) {
    const [mid, leaf, host, linux, mac, young] = ['mid', 'leaf', 'host', 'linux', 'mac', 'young'].map(
      (part) => `${name}-${part}`,
    );
    const hijacked = { version: '1.0.1', published: daysAgo(1), scripts: { postinstall: 'node x.js' } };
    session.world
      .addPackage(
        {
          name,
          size: 1000,
          dependencies: { [mid]: '^1', alias: `npm:${leaf}@^2` },
          peerDependencies: { [host]: '*' },
          ...root,
        },
        {
          name: mid,
          size: 10_000,
          dependencies: { [leaf]: '^1', [young]: '^1' },
          optionalDependencies: { [linux]: '1', [mac]: '1' },
        },
        { name: leaf, size: 50, versions: ['1.0.0', '2.0.0'] },
        { name: host, size: 100_000, manifest: { license: undefined } },
        { name: linux, size: 1_000_000, license: 'GPL-3.0', manifest: { os: ['linux'] } },
        { name: mac, size: 9_000_000, manifest: { os: ['darwin'] } },
        { name: young, size: 100, versions: ['1.0.0', hijacked] },
      )
      .addAdvisory({ id: `GHSA-${name}`, package: leaf, fixed: '2.0.0' });
  }
  const open = async (name: string) =>
    showSections(await session.openApp(`pkg:${name}`), 'health', 'what-it-installs');

  test('has its size, its parts and its flagged packages, by keyboard too', async () => {
    const scorecard = [
      { name: 'Code-Review', score: 0, reason: 'found <b>none</b> -- score normalized to 0' },
      { name: 'Maintained', score: -1, reason: 'could not tell' },
    ];
    addTree('oak', { repository: 'acme/oak', provenance: true });
    session.world.addProject({ repository: 'acme/oak', scorecard });
    const page = await open('oak');
    await shown(page, `${TREE} .stat-value`).toBe('1.11 MB | 6 | 2');
    const own = await waitForPackage(page, 'oak', { stats: ['tree-advisories'] });
    expect(own.stats).toMatchObject({
      version: '1.0.0',
      'install-size': '1111200',
      'all-dependencies': '6',
      'tree-advisories': '1',
    });
    expect(own.flags).toEqual([]);
    await shown(page, `${TREE} [data-package] .tree-path`).toBe('Via oak-mid | Via oak-mid');
    await shown(page, '.tree-space li').toMatch(/^oak-linux 1 MB \| oak-host 100 kB/);
    await shown(page, '.tree-repeated li').toBe('oak-leaf 1.0.0 2.0.0');
    await shown(page, '.tree-licences li').toBe(
      'GPL-3.0 Copyleft 1 package | None stated 1 package | MIT 5 packages',
    );
    await shown(page, '[data-fact="Advisories"]').toContain('None known, but 1 in its tree');
    await shown(page, '.verdict-box').toBe(
      'Unusual release in its tree. It installs oak-young 1.0.1, via oak-mid. 1 other dependency needs a look. See what it installs',
    );
    await shown(page, '.pkg-lead').toContain('Install size 1.11 MB with 6 dependencies');
    await shown(page, '[data-fact="Scorecard"] dl > div').toBe(
      'Maintained no result Could not tell | Code Review 0 of 10 Found <b>none</b>',
    );
    await shown(page, TREE).toContain(
      'Linux x64 with glibc, resolved by deps.dev and checked for newer releases',
    );

    await page.focus('[data-fact="Advisories"] a');
    await page.keyboard.press('Enter');
    await page.waitForSelector(`${TREE}:focus`);
    await tabAndEnter(page, /^None stated/);
    await shown(page, '.tree-names').toBe('oak-host@1.0.0');

    const rows = (await readSurface(page)).packages.slice(1, 3);
    expect(rows.map(({ name, flags }) => [name, flags])).toEqual([
      ['oak-leaf', ['vulnerable']],
      ['oak-young', ['unusual-release', 'install-script', 'new-release']],
    ]);
    expect(await audit(session, page)).toEqual([]);
    for (const { name, stats, flags } of rows) {
      const alone = await waitForPackage(await session.openPopup(`pkg:${name}@${stats.version}`), name, {
        flags,
      });
      expect(alone.flags).toEqual(flags);
    }
  });

  test('is the same in a comparison, and in the details of the widget and the popup', async () => {
    addTree('elm');
    const widget = await session.open(`${NPM}/package/elm`);
    await waitForPackage(widget, 'elm', { stats: ['weekly-downloads'] });
    expect(session.standIn.serviceRequests('elm-')).toEqual([]);
    await click(widget, 'packglance-widget >>> [data-expand]');
    expect((await waitForPackage(widget, 'elm', SIZE)).text).toContain('1.11 MB with 6 dependencies');
    await shown(widget, 'packglance-widget >>> [data-mark="unusual-release"]').toContain(
      'It installs elm-young 1.0.1',
    );

    const popup = await session.openPopup('pkg:elm');
    await click(popup, '[data-expand]');
    expect((await waitForPackage(popup, 'elm', SIZE)).stats['install-size']).toBe('1111200');

    const compared = await session.openApp('elm vs elm-host');
    expect((await waitForPackage(compared, 'elm', SIZE)).stats).toMatchObject({
      'install-size': '1111200',
      'unpacked-size': '1000',
    });
    expect((await waitForPackage(compared, 'elm-host', SIZE)).stats['install-size']).toBe('100000');
  });

  session.testOnce('comes from the registry for a release that is an hour old, with progress', async () => {
    addTree('ash', { versions: [{ version: '1.0.0', published: daysAgo(1 / 24) }] });
    const held = session.standIn.hold('ash-linux');
    const page = await open('ash');
    await shown(page, `${TREE} .progress`).toMatch(/Resolving dependencies: \d of \d/);
    expect((await waitForPackage(page, 'ash')).stats).not.toHaveProperty('install-size');
    held.release();
    expect((await waitForPackage(page, 'ash', SIZE)).stats['install-size']).toBe('1111200');
    await waitForText(page, 'resolved from the npm registry');
  });

  session.testOnce(
    'is a lower bound while the registry fails, is never clean without OSV, and recovers',
    async () => {
      addTree('yew');
      const heals = [{ path: 'yew-mid' }, { kind: 'querybatch' }, { kind: 'dependencies' }].map((match) =>
        session.standIn.fail(match, 'wrong-shape'),
      );
      const page = await open('yew');
      await shown(page, `${TREE} .stat-value`).toBe('≥ 101 kB | ≥ 2 | Not checked');
      await shown(page, TREE).toMatch(/Some of the tree is not checked.*registry did not answer: yew-mid/);
      await shown(page, '[data-fact="Advisories"]').toContain('Its tree is not checked');
      // The page also retries by itself, and a reply to that would take the button away.
      const replies = session.standIn.hold('yew-mid');
      for (const heal of heals) heal();
      await click(page, `${TREE} .notice button`);
      replies.release();
      await shown(page, `${TREE} .stat-value`).toBe('1.11 MB | 6 | 2');
    },
  );
});
