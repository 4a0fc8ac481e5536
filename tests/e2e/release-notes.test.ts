import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { setApiCallsLeft } from '../../scripts/stand-in/github/api.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { tarballOf } from '../../scripts/stand-in/world/tar.ts';
import { audit } from '../support/audit.ts';
import { inEachBrowser, readSurface, waitForState } from '../support/e2e.ts';
import { click } from '../support/waits.ts';

const HOSTILE = readFileSync(new URL('../fixtures/readmes/hostile.md', import.meta.url), 'utf8');
const CHANGELOG = `# Changelog

## [2.0.0] - 2026-03-01

### Added

- Firing schedules, with \`kiln.schedule()\`. See [the guide](docs/schedules.md) :fire:
- **BREAKING**: \`fire()\` returns a promise ([#41])

### Fixed

- The cone no longer bends twice:

  \`\`\`js
  const cone = await kiln.fire({ celsius: 1220 });
  \`\`\`

## [1.1.0] - 2026-01-01

### Fixed

- Cools down evenly

## [1.0.0] - 2025-01-01

- The first firing

[#41]: https://example.test/41
`;

const widget = 'github-pull';
const IN_ROW = 'packglance-widget >>> ';
const read = (page, selector, property = 'textContent') =>
  page.$$eval(selector, (found, key) => found.map((one) => one[key] ?? one.getAttribute(key)), property);
const textOf = async (page, selector) => (await read(page, selector)).join(' ');

inEachBrowser('release notes', (session) => {
  let count = 0;
  /** 2.0.0 and 1.1.0 are in its changelog, and 1.2.0 only in a release on GitHub. */
  function addKiln(changelog = CHANGELOG, releases = [{ tag: 'v1.2.0', body: 'Adds a **peephole**.' }]) {
    const name = `kiln-${++count}`;
    const versions = ['1.0.0', '1.1.0', '1.2.0', { version: '2.0.0', files: { 'CHANGELOG.md': changelog } }];
    session.world.addPackage({ name, versions, repository: `acme/${name}`, downloads: 100 });
    session.world.addRepository({ repository: `acme/${name}`, releases });
    setApiCallsLeft(session.world);
    return name;
  }

  async function openPull(before, after) {
    const { path } = addPull(session.world.addRepository({ repository: `acme/shop-${++count}` }), {
      before,
      after,
    });
    const page = await session.open(`https://github.com${path}/files`);
    await waitForState(page, 'ready', { widget });
    await click(page, `${IN_ROW}.widget-header [aria-expanded="false"]`);
    await page.waitForSelector(`${IN_ROW}.pull-group`);
    const folded = `${IN_ROW}.pull-group [aria-expanded="false"]`;
    if (await page.$(folded)) await click(page, folded);
    return page;
  }
  const openUpdate = (name) => openPull(npmProject({ [name]: '1.0.0' }), npmProject({ [name]: '2.0.0' }));
  const toggleOf = (name) => `${IN_ROW}[data-package="${name}"] [data-expand-notes]`;

  test('unfold in a pull request’s row, by keyboard, and only then are fetched', async () => {
    const name = addKiln();
    const page = await openUpdate(name);
    await page.waitForSelector(toggleOf(name));
    expect(session.standIn.requests(({ kind }) => ['tarball', 'releases'].includes(kind))).toEqual([]);

    await page.focus(toggleOf(name));
    await page.keyboard.press('Enter');
    await expect.poll(() => read(page, `${IN_ROW}[data-notes] .hljs-keyword`)).toEqual(['const', 'await']);
    expect(await read(page, `${IN_ROW}[data-notes]`, 'data-notes')).toEqual(['2.0.0', '1.2.0', '1.1.0']);
    expect(await textOf(page, `${IN_ROW}[data-breaking] li`)).toBe(
      'BREAKING: fire() returns a promise (#41)',
    );
    expect(await read(page, `${IN_ROW}[data-notes="1.2.0"] strong`)).toEqual(['peephole']);
    expect(await page.$eval(`${IN_ROW}[data-breaking]`, (box) => getComputedStyle(box).borderLeftWidth)).toBe(
      '3px',
    );
    await session.screenshot(page, 'release-notes-row');

    // The site must not learn the extension's address, which in Firefox identifies the user.
    const seen = await page.evaluate(() => ({
      frames: window.length,
      text: [
        document.documentElement.outerHTML,
        ...[...document.querySelectorAll('*')].map(({ shadowRoot }) => shadowRoot?.innerHTML),
        ...performance.getEntries().map(({ name }) => name),
      ].join(),
    }));
    expect(seen.frames).toBe(0);
    expect(seen.text).not.toContain('moz-extension');
    expect(await audit(session, page, 'packglance-widget')).toEqual([]);

    await page.keyboard.press('Enter');
    await expect.poll(() => read(page, `${IN_ROW}[data-notes]`)).toEqual([]);
    await expect.poll(() => read(page, 'html > div')).toEqual([]);
  });

  test('are inert in a transitive row, and absent where there is no old version or no public name', async () => {
    const [name, added] = [addKiln(`## 2.0.0\n\n${HOSTILE}`), addKiln()];
    const inHouse = (version) => ({ version, resolved: `https://npm.corp.test/own/-/own-${version}.tgz` });
    const page = await openPull(
      npmProject({ own: inHouse('1.0.0'), unknown: '1.0.0' }, { [name]: '1.2.0' }),
      npmProject({ own: inHouse('2.0.0'), unknown: '2.0.0', [added]: '2.0.0' }, { [name]: '2.0.0' }),
    );
    await click(page, toggleOf(name));
    await expect.poll(() => textOf(page, `${IN_ROW}[data-readme][aria-busy="false"]`)).toContain('The end.');
    expect(await read(page, `${IN_ROW}[data-expand-notes]`)).toHaveLength(1);

    const tags = new Set(await read(page, `${IN_ROW}[data-readme] *`, 'localName'));
    expect([...tags].sort()).toEqual(['div', 'h1', 'p', 'span']);
    expect(await read(page, `${IN_ROW}[data-readme] [id]`)).toEqual([]);
    const row = (await readSurface(page, widget)).packages.find((one) => one.name === name);
    expect([row.stats.forged, row.flags]).toEqual([undefined, []]);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(session.standIn.refusedHosts).not.toContain('tracker.test');
  });

  test('name a source that failed, and do not take that for a lack of notes', async () => {
    const name = addKiln();
    const page = await openUpdate(name);
    session.standIn.fail({ kind: 'releases' }, 'wrong-shape', 1);
    await click(page, toggleOf(name));
    const notes = () => textOf(page, `${IN_ROW}.release-notes`);
    await expect.poll(notes).toMatch(/GitHub’s releases were not read.*unexpected shape.*Cools down evenly/s);
    expect(await notes()).toContain('The notes for 1.2.0 may be in what was not read.');
    await session.screenshot(page, 'release-notes-gap');

    await click(page, `${IN_ROW}.release-notes .notice button`);
    await expect.poll(notes).toContain('peephole');
    expect(await notes()).not.toContain('not read');
  });

  test('that are too complex show as plain text, and the next version’s are still formatted', async () => {
    const name = addKiln(`## 2.0.0\n\n${'>'.repeat(20_000)} deep`);
    const page = await openUpdate(name);
    await click(page, toggleOf(name));
    await expect.poll(() => textOf(page, `${IN_ROW}[data-notes="2.0.0"] .notice`)).toContain('plain text');
    await expect.poll(() => textOf(page, `${IN_ROW}[data-notes="1.2.0"] strong`)).toContain('peephole');
  });

  test('in the comparison come newest first, each with its source, and breaking changes on top', async () => {
    const name = addKiln();
    const page = await session.openApp(`pkg:${name}@1.0.0..2.0.0`);
    await expect.poll(() => read(page, '[data-notes] .hljs-keyword')).toEqual(['const', 'await']);
    expect(await read(page, '[data-notes]', 'data-notes')).toEqual(['2.0.0', '1.2.0', '1.1.0']);
    expect(await read(page, '.release-notes-source')).toEqual([
      'CHANGELOG.md, as published with 2.0.0',
      'Release v1.2.0 on GitHub',
      'CHANGELOG.md, as published with 2.0.0',
    ]);
    expect(await textOf(page, '[data-breaking]')).toMatch(/^Breaking changes\s*BREAKING: fire/);
    expect(await read(page, '[data-notes] a', 'href')).toEqual([
      'https://example.test/41',
      `https://github.com/acme/${name}/blob/HEAD/docs/schedules.md`,
      `https://github.com/acme/${name}/releases/tag/v1.2.0`,
    ]);
    await page.$eval('#release-notes', (section) => section.scrollIntoView());
    await session.screenshot(page, 'release-notes-app');
    expect(await audit(session, page, '#release-notes')).toEqual([]);
  });

  test('in the comparison run nothing, and hold an unknown host’s images back', async () => {
    const page = await session.openApp(`pkg:${addKiln(`## 2.0.0\n\n${HOSTILE}`)}@1.2.0..2.0.0`);
    await expect.poll(() => textOf(page, '[data-notes]')).toMatch(/1 image not loaded.*The end\./s);
    const tags = new Set(await read(page, '[data-notes] [data-readme] *', 'localName'));
    expect([...tags].sort()).toEqual(['div', 'h1', 'p', 'span']);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(session.standIn.refusedHosts).not.toContain('tracker.test');
  });

  session.testOnce(
    'name a breaking change on top, even where it is in notes that do not show yet',
    async () => {
      const newer = Array.from({ length: 30 }, (_, patch) => `## 1.5.${patch}\n- A fix\n`).join('');
      const page = await session.openApp(`pkg:${addKiln(`${newer}## 1.1.0\n- feat!: gas`)}@1.0.0..2.0.0`);
      await expect.poll(() => textOf(page, '.release-notes-alert')).toBe('Breaking changes in 1.1.0');
      expect(await read(page, '[data-notes]')).toHaveLength(20);
      await click(page, '#release-notes .show-more');
      await expect.poll(() => textOf(page, '[data-notes="1.1.0"] [data-breaking] li')).toBe('feat!: gas');
      expect(await audit(session, page, '#release-notes')).toEqual([]);
    },
  );

  session.testOnce('say so where there are none, and link to the repository', async () => {
    const name = addKiln('Nothing yet.', []);
    const page = await session.openApp(`pkg:${name}@1.1.0..2.0.0`);
    await expect
      .poll(() => textOf(page, '#release-notes'))
      .toContain('No release notes were found for 2.0.0 and 1.2.0.');
    expect(await read(page, '#release-notes a', 'href')).toEqual([`https://github.com/acme/${name}`]);
  });

  session.testOnce('wait for a click before they download a tarball of over 20 MB', async () => {
    const tarball = tarballOf([
      { name: 'package/CHANGELOG.md', content: CHANGELOG },
      { name: 'package/clay.bin', content: randomBytes(20_100_000) },
    ]);
    session.world.addPackage({ name: 'heavy', versions: ['1.1.0', { version: '2.0.0', tarball }] });
    const page = await session.openApp('pkg:heavy@1.1.0..2.0.0');
    await expect.poll(() => textOf(page, '#release-notes')).toMatch(/over 20.*may be in what was not read/s);
    await click(page, '#release-notes .notice button');
    await expect.poll(() => read(page, '[data-notes]', 'data-notes')).toEqual(['2.0.0']);
  });

  // The client then leaves the API alone for an hour, so this test comes last.
  session.testOnce(
    'name GitHub’s limit once its 60 calls are spent, and leave the files to show',
    async () => {
      const name = addKiln();
      setApiCallsLeft(session.world, 0);
      const page = await session.openApp(`pkg:${name}@1.1.0..2.0.0`);
      await expect
        .poll(() => textOf(page, '#release-notes .notice'))
        .toMatch(/releases were not read.*Rate limited/);
      expect(await textOf(page, '#release-notes')).not.toContain('No release notes');
      expect(await read(page, '[data-notes]', 'data-notes')).toEqual(['2.0.0']);
      await page.waitForSelector('[data-file="CHANGELOG.md"]');
    },
  );
});
