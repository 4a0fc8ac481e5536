import { expect, test } from 'vitest';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { audit } from '../support/audit.ts';
import { headOf, paramOf, readFiles, readLines } from '../support/diff.ts';
import { daysAgo, inEachBrowser, NPM, showSections, waitForPackage, waitForState } from '../support/e2e.ts';
import { GITHUB } from '../support/github.ts';
import { click, press, waitForText } from '../support/waits.ts';

const numbered = (count: number) =>
  Array.from({ length: count }, (_, at) => `const line${at + 1} = ${at};\n`).join('');
const MARKUP = '<img src="https://cdn.jsdelivr.net/seen.png" onerror="document.title = 1">';

const BEFORE = {
  'index.js': "// Greets.\nexport const greet = (name) => 'Hello, ' + name;\n",
  'lib/format.js': 'export const width = 80;\n',
  'lib/gone.js': 'export {};\n',
  'lib/long.js': numbered(60),
  'dist/app.min.js': 'var a=1;'.repeat(500),
  'dist/app.js.map': '{"version":3}',
  LICENSE: 'MIT',
};
const { 'lib/gone.js': _, ...KEPT } = BEFORE;
const AFTER = {
  ...KEPT,
  'index.js': "// Greets.\nexport const greet = (name) => 'Welcome, ' + name;\n",
  'lib/format.js': `export const width = 80;${' '.repeat(880)}console.log('a sample');\n`,
  'lib/long.js': numbered(60).replace('line30 = 29', 'line30 = 0'),
  'lib/table.js': `export const table = '${'sample '.repeat(600)}';\n`,
  'dist/app.min.js': 'var b=2;'.repeat(500),
  'dist/app.js.map': '{"version":3,"names":[]}',
  'setup.js': "console.log('a sample');\nconst role = 'user\u202e';\n",
  'helper.dll': 'MZ\0\0a sample',
  'page.html': `${MARKUP}\n`,
};

inEachBrowser('two versions', (session) => {
  let count = 0;
  function addPair(): string {
    const name = `@acme/pair-${++count}`;
    session.world.addPackage({
      name,
      repository: 'acme/pair',
      versions: [
        { version: '1.1.0', files: KEPT },
        {
          version: '1.2.0',
          files: BEFORE,
          provenance: true,
          dependencies: { steady: '^1.0.0', moved: '^1.0.0', dropped: '^3.0.0' },
        },
        {
          version: '1.3.0',
          files: AFTER,
          license: 'BUSL-1.1',
          size: 31_000,
          scripts: { postinstall: 'node setup.js' },
          dependencies: { steady: '^1.0.0', moved: '^2.0.0', fresh: '^0.1.0' },
          manifest: { _npmUser: { name: 'newcomer' }, engines: { node: '>=22' } },
        },
      ],
    });
    session.world.addAdvisory(
      { id: `GHSA-old-${count}`, package: name, fixed: '1.3.0', summary: 'Slow on long names' },
      { id: `GHSA-new-${count}`, package: name, introduced: '1.3.0', summary: 'Reads any file' },
    );
    return name;
  }
  const tarballs = () => session.standIn.requests({ kind: 'tarball' });

  test('lists what differs, marked files first, and shows nothing as HTML', async () => {
    const page = await session.openApp(`${addPair()}@1.2.0...latest`);
    expect(await readFiles(page)).toEqual([
      'added helper.dll binary',
      'changed lib/format.js hidden-text',
      'added lib/table.js long-line',
      'added setup.js runs-on-install hidden-text',
      'changed index.js',
      'removed lib/gone.js',
      'changed lib/long.js',
      'changed package.json',
      'added page.html',
      'changed dist/app.js.map',
      'changed dist/app.min.js',
    ]);
    expect(await readLines(page, 'lib/format.js')).toEqual([
      '−export const width = 80;',
      "+export const width = 80;880 spacesconsole.log('a sample');",
    ]);
    expect(await readLines(page, 'setup.js')).toContain("+const role = 'userU+202E';");
    expect(await readLines(page, 'page.html')).toEqual([`+${MARKUP}`]);
    await page.waitForSelector('[data-file="index.js"] .hljs-keyword');
    await page.waitForSelector('[data-file="page.html"] .hljs-name');
    expect(await page.$('main img, [data-file^="dist/"] [aria-expanded="true"]')).toBeNull();
    expect(session.standIn.requests('seen.png')).toEqual([]);
    expect(tarballs().map(({ hasCookie }) => hasCookie)).toEqual([false, false]);

    await waitForText(page, 'commit');
    await waitForText(page, 'No release notes were found for 1.3.0');
    expect(tarballs()).toHaveLength(2);
    await session.screenshot(page, 'diff', { fullPage: true });
    expect(await audit(session, page)).toEqual([]);
  });

  session.testOnce('tells only the facts that differ', async () => {
    const page = await session.openApp(`pkg:${addPair()}@1.2.0..1.3.0`);
    await page.waitForSelector('[data-fact="provenance"] a');
    const rows = await page.$$eval('[data-fact]', (found) =>
      found.map((row) => [...row.children].map((cell) => cell.textContent.trim()).join(' | ')),
    );
    expect(rows).toEqual([
      expect.stringMatching(
        /^Published with \| Provenance.*acme\/pair · commit \w{7} · build \| No provenance$/,
      ),
      'Publisher | sample-maintainer | newcomer',
      'Licence | MIT | BUSL-1.1',
      'Unpacked size | 24 kB | 31 kB (7 kB more)',
      'Install script postinstall | None | node setup.js New',
      'Dependency fresh | None | ^0.1.0 New',
      'Dependency moved | ^1.0.0 | ^2.0.0',
      'Dependency dropped | ^3.0.0 | Removed',
      'Engine node | None | >=22 New',
    ]);
    expect(await page.$$eval('[data-fact="provenance"] a', (links) => links.map(({ href }) => href))).toEqual(
      [
        expect.stringMatching(/^https:\/\/github.com\/acme\/pair\/commit\/\w{40}$/),
        'https://github.com/acme/pair/actions/runs/1/attempts/1',
      ],
    );
    await waitForText(page, 'Reads any file');
    const textOf = (change: string) =>
      page.$eval(`[data-advisories="${change}"]`, (list) => list.textContent);
    expect(await textOf('introduced')).toMatch(/^Introduces 1 advisoryGHSA-new/);
    expect(await textOf('fixed')).toMatch(/^Fixes 1 advisoryGHSA-old/);
  });

  session.testOnce(
    'tells the signals of an unusual release at any age, and flags only a recent one',
    async () => {
      for (const [name, age, flags] of [
        ['long-ago', 400, ['install-script']],
        ['just-now', 0.02, ['unusual-release', 'install-script', 'new-release']],
      ]) {
        const hijack = { version: '1.0.1', published: daysAgo(age), scripts: { install: 'node a.js' } };
        session.world.addPackage({ name, versions: [{ version: '1.0.0', published: daysAgo(500) }, hijack] });
        const page = await session.openApp(`${name}@1.0.0..1.0.1`);
        await page.waitForSelector('#facts [data-signal="script-added"]');
        expect((await waitForPackage(page, name, { flags })).flags).toEqual(flags);
      }
    },
  );

  test('is one click from a warning, a version’s row, a package.json and a pull request', async () => {
    const hijack = { version: '1.0.1', published: daysAgo(0.02), scripts: { install: 'node a.js' } };
    const name = `linked-${++count}`;
    session.world.addPackage({ name, versions: ['1.0.0', hijack] });
    const [before, after] = ['1.0.0', '1.0.1'].map((version) => npmProject({ [name]: version }));
    const files = { 'package.json': { dependencies: { [name]: '1.0.0' } } };
    const { path } = addPull(session.world.addRepository({ repository: `acme/${name}` }), { before, after });
    session.world.addRepository({ repository: `acme/${name}-user`, files });
    const inWidget = (selector: string) => `packglance-widget >>> ${selector}`;

    for (const [url, ...clicks] of [
      [`${NPM}/package/${name}`, inWidget('[data-flag="unusual-release"] a:last-child')],
      [`app.html?q=pkg:${name}`, '[data-version="1.x"] a[aria-label^="Changes"]'],
      [
        `${GITHUB}/acme/${name}-user/blob/main/package.json`,
        inWidget('[data-expand]'),
        inWidget('a[aria-label^="Changes"]'),
      ],
      [`${GITHUB}${path}/files`, inWidget('[data-expand]'), inWidget('a[aria-label^="Changes"]')],
    ]) {
      const page = await session.open(url);
      if (url.startsWith('app.html')) await showSections(page, 'versions');
      for (const selector of clicks) await click(page, selector);
      const opened = await session.waitForPage(new RegExp(`q=pkg:${name}@1.0.0..1.0.1$`));
      expect(await readFiles(opened), url).toEqual(['changed package.json']);
      await session.closePages();
    }
  });

  test('a file opens by keyboard, and its address opens it again with no request', async () => {
    const page = await session.openApp(`pkg:${addPair()}@1.2.0..1.3.0`);
    await readFiles(page);
    await page.focus(headOf('dist/app.js.map'));
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect((await readLines(page, 'dist/app.min.js')).at(-1)).toMatch(/^\+var b=2;.*3,000 more characters$/);
    expect(await paramOf(page, 'file')).toBe('dist/app.min.js');

    const address = await page.$eval('[data-file="dist/app.min.js"] a', ({ href }) => href);
    await expect.poll(() => countKept(page)).toBeGreaterThanOrEqual(2);
    const again = await session.open(address);
    await readLines(again, 'dist/app.min.js');
    expect(await again.$eval(headOf('dist/app.min.js'), (head) => head === document.activeElement)).toBe(
      true,
    );
    expect(tarballs()).toHaveLength(2);
  });

  session.testOnce('unchanged lines and the rest of a long line come on request', async () => {
    const page = await session.openApp(`pkg:${addPair()}@1.2.0..1.3.0`);
    expect(await readLines(page, 'lib/long.js')).toHaveLength(8);
    await press(page, '26 unchanged lines');
    await expect.poll(async () => (await readLines(page, 'lib/long.js'))[0]).toBe(' const line1 = 0;');
    await click(page, '[data-file="lib/table.js"] .diff-more');
    await expect.poll(() => readLines(page, 'lib/table.js')).toEqual([`+${AFTER['lib/table.js'].trim()}`]);
  });

  session.testOnce('the filter narrows the list, and stays in the address', async () => {
    const page = await session.openApp(`pkg:${addPair()}@1.2.0..1.3.0`);
    await readFiles(page);
    await page.type('#files input[type="search"]', 'LIB/');
    await click(page, '#files input[value="marked"]');
    await waitForText(page, '2 of 11 files');
    await page.reload();
    expect(await readFiles(page)).toEqual([
      'changed lib/format.js hidden-text',
      'added lib/table.js long-line',
    ]);
  });

  test('the pickers change the ends, and one version can be browsed alone', async () => {
    const name = addPair();
    const page = await session.openApp(`pkg:${name}@1.2.0..latest`);
    await page.waitForSelector('select[name="from"] option::-p-text(1.1.0)');
    await page.focus('select[name="to"]');
    await page.select('select[name="from"]', '1.1.0');
    await expect.poll(() => paramOf(page, 'q')).toBe(`pkg:${name}@1.1.0..latest`);
    await page.select('select[name="to"]', '1.2.0');
    await expect.poll(() => readFiles(page)).toEqual(['added lib/gone.js', 'changed package.json']);
    expect(await page.evaluate(() => document.activeElement.getAttribute('name'))).toBe('to');

    await click(page, 'a::-p-text(Browse all files of 1.2.0)');
    await waitForText(page, '8 files');
    await click(page, headOf('LICENSE'));
    expect(await readLines(page, 'LICENSE')).toEqual([' MIT']);
    expect(await readFiles(page)).toEqual([]);
    await session.screenshot(page, 'diff-alone');
  });

  test('the popup shows the facts and leads to the app, with no download of its own', async () => {
    const name = addPair();
    const popup = await session.openPopup(`${name}@1.2.0..1.3.0`);
    await waitForState(popup, 'ready');
    await waitForText(popup, 'node setup.js');
    await waitForText(popup, 'Reads any file');
    expect(tarballs()).toEqual([]);
    await session.screenshot(popup, 'diff-popup');
    const address = await popup.$eval('main a.primary', ({ href }) => href);
    expect(await readFiles(await session.open(address))).toHaveLength(11);
  });

  test('a private window keeps no tarball, and clearing the cache drops the others', async () => {
    const ordinary = await session.openApp(`pkg:${addPair()}@1.2.0..1.3.0`);
    await readFiles(ordinary);
    await expect.poll(() => countKept(ordinary)).toBeGreaterThanOrEqual(2);
    const settings = await session.open('app.html?view=settings');
    await press(settings, 'Clear the cache');
    await expect.poll(() => countKept(settings)).toBe(0);

    const secret = await session.open(`app.html?q=${addPair()}@1.2.0..1.3.0&private=1`);
    await readLines(secret, 'index.js');
    expect(await countKept(secret)).toBe(0);
  });
});

function countKept(page): Promise<number> {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('packglance-tarballs'));
    return done(database.transaction('tarballs').objectStore('tarballs').count());
  });
}
