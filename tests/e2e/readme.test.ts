import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildDirectory } from '../../scripts/browsers/launch.ts';
import { text } from '../../scripts/stand-in/service.ts';
import { audit } from '../support/audit.ts';
import {
  inEachBrowser,
  readRecording,
  sharedTest,
  showSections,
  waitForPackage,
  waitForSurface,
} from '../support/e2e.ts';
import { click } from '../support/waits.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/readmes/${name}`, import.meta.url), 'utf8');
const IMAGE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20"><path d="M0 0h90v20H0z" fill="teal"/></svg>';

const read = (page, selector, property = 'textContent') =>
  page.$$eval(`[data-readme] ${selector}`, (found, key) => found.map((element) => element[key]), property);
const sectionText = (page) => page.$eval('#readme', (section) => section.textContent);

inEachBrowser('the README', (session) => {
  beforeAll(() => {
    for (const host of ['raw.githubusercontent.com', 'img.shields.io', 'tracker.test']) {
      const reply = () => text(IMAGE, 200, 'image/svg+xml');
      session.standIn.addService({ name: host, host, routes: [{ kind: 'image', path: /./, reply }] });
    }
  });

  async function openReadme(spec, query = spec.name) {
    session.world.addPackage(spec);
    const page = await showSections(await session.openApp(`pkg:${query}`), 'readme');
    await page.waitForSelector('[data-readme]:not([aria-busy="true"])');
    return page;
  }

  test('is rendered as on GitHub, with links and images from the package’s folder', async () => {
    const repository = { url: 'https://github.com/acme/tools', directory: 'packages/x' };
    const page = await openReadme({ name: 'rich', repository, readme: fixture('rich.md') });
    await expect.poll(() => read(page, '.hljs-keyword')).toEqual(['const']);
    expect(await read(page, 'td[align="right"]')).toEqual(['12']);
    expect(await read(page, 'input', 'checked')).toEqual([true, false]);
    expect(await read(page, '[role="note"]', 'innerText')).toEqual([
      expect.stringMatching(/^Warning\s+Mind/),
    ]);
    expect(await read(page, 'details', 'open')).toEqual([true]);
    expect(await read(page, 'a[target]', 'href')).toContain(
      'https://github.com/acme/tools/blob/HEAD/packages/x/docs/guide.md',
    );
    await expect.poll(() => read(page, 'img', 'naturalWidth')).toEqual([90, 90, 90, 90]);
    expect(
      session.standIn.requests({ service: 'raw.githubusercontent.com' }).map(({ path }) => path),
    ).toEqual(
      expect.arrayContaining(['/acme/tools/HEAD/packages/x/images/a.png', '/acme/tools/HEAD/docs/logo.png']),
    );
    expect(await audit(session, page, '#readme')).toEqual([]);

    await page.evaluate(() => {
      navigator.clipboard.writeText = async (copied) => void Object.assign(window, { copied });
    });
    await page.focus('[data-readme] button');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.evaluate('window.copied')).toBe("const tag = '<b>';");

    await page.focus('[data-readme] a[href="#user-content-use-1"]');
    await page.keyboard.press('Enter');
    await page.waitForSelector('#user-content-use-1:target');
  });

  test('runs nothing, requests nothing and cannot pass for a part of the page', async () => {
    const page = await openReadme({ name: 'hostile', downloads: 100, readme: fixture('hostile.md') });
    const { stats, flags } = await waitForPackage(page, 'hostile', { stats: ['weekly-downloads'] });
    expect([stats['weekly-downloads'], stats.forged, flags.includes('malicious')]).toEqual([
      '700',
      undefined,
      false,
    ]);

    const found = await page.$$eval('[data-readme] *', (elements) => ({
      tags: elements.map((element) => element.localName),
      attributes: elements.flatMap((element) => element.getAttributeNames()),
      classes: elements.flatMap((element) => [...element.classList]),
      ids: elements.flatMap((element) => element.id || []),
    }));
    const tags = (...names) => [...new Set(names)].sort();
    expect(tags(...found.tags)).toEqual(['a', 'div', 'h1', 'p', 'span']);
    expect(tags(...found.attributes)).toEqual(['aria-label', 'aria-level', 'class', 'href', 'id', 'title']);
    expect(tags(...found.classes)).toEqual(['readme-anchor', 'readme-heading', 'readme-held']);
    expect(found.ids).toEqual(['user-content-hostile', 'user-content-readme', 'user-content-body']);
    expect(await read(page, 'a', 'hash')).toEqual(['#user-content-hostile']);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(await sectionText(page)).toMatch(/1 image not loaded.*tracker\.test.*The end\./s);

    await click(page, '#readme .notice button');
    await expect.poll(() => read(page, 'img', 'naturalWidth')).toEqual([90]);
    // Whatever else had been asked for would have arrived before the image.
    expect(session.standIn.requests({ service: 'tracker.test' }).map(({ path }) => path)).toEqual(['/pixel']);
  });

  session.testOnce(
    'comes from jsDelivr where the registry’s is empty, cut or of another version',
    async () => {
      const empty = await openReadme({
        name: '@s/empty',
        readme: '',
        files: { 'Readme.markdown': '**Found**' },
      });
      expect(await read(empty, 'strong')).toEqual(['Found']);

      const whole = `${'A line.\n\n'.repeat(8000)}**The end**`;
      const cut = await openReadme({
        name: 'cut',
        readme: whole.slice(0, 65_536),
        files: { 'README.md': whole },
      });
      expect(await read(cut, 'strong')).toEqual(['The end']);

      const versions = [{ version: '1.0.0', files: { README: '# Old\n  <b>text</b>' } }, '2.0.0'];
      const old = await openReadme({ name: 'aged', readme: '# New', versions }, 'aged@1.0.0');
      expect(await read(old, 'pre')).toEqual(['# Old\n  <b>text</b>']);
    },
  );

  session.testOnce(
    'is the version’s own README.md, with emoji, no front matter and links to Codeberg',
    async () => {
      const published =
        '---\ntitle: Kit\n---\n# :rocket: Fast\n\n`:rocket:` <b>:tada:</b> [Guide](docs/guide.md)';
      const page = await openReadme({
        name: 'retagged',
        versions: ['1.0.0', '2.0.0'],
        readme: '# Of 1.0.0',
        files: { 'README.de.md': '# Schnell', 'README.md': published },
        manifest: { repository: 'codeberg:acme/short' },
      });
      expect(await read(page, ':is(h1, h2, code, b)')).toEqual(['🚀 Fast', ':rocket:', '🎉']);
      expect(await read(page, '.readme-heading', 'id')).toEqual(['user-content-rocket-fast']);
      expect(await read(page, 'a[target]', 'href')).toEqual([
        'https://codeberg.org/acme/short/src/branch/HEAD/docs/guide.md',
      ]);
    },
  );

  session.testOnce('says what it lacks while jsDelivr fails, and recovers', async () => {
    const mend = session.standIn.fail({ service: 'jsdelivr' }, 500);
    const cut = await openReadme({ name: 'cut-off', readme: 'word '.repeat(14_000).slice(0, 65_536) });
    expect(await sectionText(cut)).toMatch(/jsDelivr failed.*cut short/s);

    const versions = [{ version: '1.0.0', files: { 'README.md': '# Old' } }, '2.0.0'];
    const page = await openReadme({ name: 'moved', readme: '# New', versions }, 'moved@1.0.0');
    expect(await sectionText(page)).toMatch(/latest version, and not of 1\.0\.0.*New/s);
    mend();
    await expect.poll(() => read(page, 'h1')).toEqual(['Old']);
  });

  session.testOnce('is not called absent when jsDelivr sends an empty reply', async () => {
    session.standIn.fail({ kind: 'file' }, 'empty');
    session.world.addPackage({ name: 'blank', readme: '', files: { 'README.md': '# Here' } });
    await waitForSurface(await showSections(await session.openApp('pkg:blank'), 'readme'), ({ text }) =>
      text.includes('README could not be loaded'),
    );
  });

  test('shows as plain text when it is too complex to format', async () => {
    const page = await openReadme({ name: 'nested', readme: `${'>'.repeat(20_000)} deep` });
    expect(await sectionText(page)).toMatch(/too complex.*> deep/s);
  });

  session.testOnce('is said to be absent where none was published', async () => {
    session.world.addPackage({ name: 'bare', readme: '', files: {} });
    await waitForSurface(await showSections(await session.openApp('pkg:bare'), 'readme'), ({ text }) =>
      text.includes('No README was found'),
    );
  });

  test('keeps its libraries out of the code that loads with a page', () => {
    const folder = buildDirectory(session.name);
    const scripts = globSync('**/*.js', { cwd: folder });
    const holding = (mark) =>
      scripts.filter((file) => readFileSync(join(folder, file), 'utf8').includes(mark));
    expect(holding('markedjs/marked')).toEqual(['readme-worker.js']);
    expect(holding('highlightjs/highlight.js')).toEqual(['readme-worker.js']);

    // A pull request's row loads its own copy, on a click.
    const inApp = (mark) =>
      holding(mark)
        .filter((file) => !file.startsWith('parts'))
        .map((file) => basename(file));
    const [sanitiser, ...copies] = inApp('SANITIZE_NAMED_PROPS');
    expect(copies).toEqual([]);
    expect(inApp('white_check_mark')).toEqual([sanitiser]);
    const importersOf = (file) => ['from', 'import'].flatMap((word) => inApp(`${word}"./${file}"`));
    const views = importersOf(sanitiser);
    expect(views.map((file) => file.split('-')[0]).sort()).toEqual(['Markdown', 'NotesView']);
    for (const view of views) {
      expect(importersOf(view)).toEqual([]);
      expect(holding(`import(\`./${view}\`)`)).toHaveLength(1);
    }
  });

  sharedTest('shows a real one whole', async () => {
    const packument = readRecording('packuments/ufo.json');
    session.world.addPackument(packument);
    const page = await showSections(await session.openApp('pkg:ufo'), 'readme');
    await page.waitForSelector('[data-readme][aria-busy="false"]');
    expect(await read(page, 'h3')).toHaveLength(packument.readme.match(/^### /gm).length);
  });
});
