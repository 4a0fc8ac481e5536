import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { backgroundOf } from '../../scripts/browsers/background.ts';
import { addLargePull } from '../../scripts/stand-in/world/large-pull.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';
import { runAxe } from '../support/audit.ts';
import {
  daysAgo,
  inEachBrowser,
  REGISTRY,
  readShared,
  readSurface,
  sharedTest,
  waitForPackage,
  waitForState,
  waitForSurface,
} from '../support/e2e.ts';
import { click, endEarlierRequests } from '../support/waits.ts';

const GITHUB = 'https://github.com';
const widget = 'github-pull';
const inWidget = (selector) => `packglance-widget >>> ${selector}`;
const waitForText = (page, pattern, timeout = undefined) =>
  waitForSurface(
    page,
    (surface) => surface.text.match(pattern) && surface,
    { widget, timeout },
    String(pattern),
  );
const expand = (page) => click(page, inWidget('[data-expand][aria-expanded="false"]'));

inEachBrowser('the pull request widget', (session) => {
  let count = 0;
  /** A pull request in a repository of its own. By default it updates one package, in the ordinary way. */
  function makePull(spec = {}, { signedIn = false, ...repository } = {}) {
    const name = `plain-${++count}`;
    Object.assign(session.world.github, { signedIn });
    session.world.addPackage({ name, versions: ['1.0.0', '1.1.0'], downloads: 100 });
    const sides = { before: npmProject({ [name]: '1.0.0' }), after: npmProject({ [name]: '1.1.0' }) };
    const pull = addPull(session.world.addRepository({ repository: `acme/shop-${count}`, ...repository }), {
      ...sides,
      ...(typeof spec === 'function' ? spec(sides, name) : spec),
    });
    return { ...pull, name, url: GITHUB + pull.path };
  }
  const CLEAR = '1 changed; nothing flagged 1 of 1 checked';

  test('ranks what a change introduces, shows what it fixes, and copies it', async () => {
    const update = (name, old, next) => ({
      name,
      repository: `acme/${name}`,
      downloads: 100,
      versions: [
        { version: '1.0.0', size: 1000, ...old },
        { version: '2.0.0', size: 3000, ...next },
      ],
    });
    const packages = [
      update('worm'),
      update('forged'),
      update('moved'),
      update('holed'),
      update('scripted', {}, { scripts: { postinstall: 'x' } }),
      update('unsigned', { provenance: true }),
      update('retired', {}, { deprecated: '<img src=x> | ask @team' }),
      update('relicensed', { license: 'MIT' }, { license: 'BUSL-1.1' }),
      update('young', {}, { published: daysAgo(1) }),
      update('mended'),
      update('quiet'),
    ];
    session.world.addPackage(...packages, { name: 'expresss', versions: ['1.0.0'] }, { name: 'gone' });
    session.world.addAdvisory(
      { id: 'MAL-0000-1', package: 'worm', versions: ['2.0.0'] },
      { id: 'GHSA-new', package: 'holed', introduced: '2.0.0', severity: 'HIGH' },
      { id: 'GHSA-old', package: 'mended', fixed: '2.0.0' },
    );
    const direct = (version) => Object.fromEntries(packages.slice(1, -1).map(({ name }) => [name, version]));
    const inHouse = (version) => ({
      version,
      resolved: `https://npm.corp.test/in-house/-/in-house-${version}.tgz`,
    });
    const { url } = makePull({
      before: npmProject(
        { ...direct('1.0.0'), gone: '1.0.0', 'in-house': inHouse('1.0.0') },
        { worm: '1.0.0', quiet: '1.0.0' },
      ),
      after: npmProject(
        {
          ...direct('2.0.0'),
          forged: { version: '2.0.0', integrity: 'sha512-AAAA' },
          moved: { version: '2.0.0', resolved: 'https://other.test/moved/-/moved-2.0.0.tgz' },
          'in-house': inHouse('1.0.1'),
          expresss: '1.0.0',
          ghost: '1.0.0',
        },
        { worm: '2.0.0', quiet: '2.0.0' },
      ),
    });
    const page = await session.open(`${url}/files`);
    const line = await waitForText(
      page,
      '2 added, 12 changed, 1 removed; 10 need a look, 1 malicious fixes 1 advisory · 1 new release · 11 of 14',
    );
    expect(line.packages).toEqual([]);
    // Until the rows open, only a look-alike name needs its downloads.
    expect(session.standIn.serviceRequests({ service: 'downloads' }).map(({ path }) => path)).toEqual([
      '/downloads/range/last-year/expresss',
    ]);

    await page.focus(inWidget('[data-expand]'));
    await page.keyboard.press('Enter');
    const worm = await waitForPackage(page, 'worm', {
      stats: ['weekly-downloads', 'published', 'size-change'],
    });
    expect(worm.stats).toMatchObject({ version: '2.0.0', 'weekly-downloads': '700', 'size-change': '2000' });
    expect(worm.text).toMatch(/transitive 1\.0\.0 → 2\.0\.0 major/);
    const { packages: rows } = await readSurface(page);
    expect(rows.map(({ name, change, flags }) => [name, change, ...flags].join(' '))).toEqual([
      'worm changed malicious',
      'forged changed integrity-mismatch',
      'holed changed vulnerable',
      'ghost added unpublished',
      'moved changed foreign-source',
      'expresss added lookalike',
      'unsigned changed provenance-lost',
      'retired changed deprecated',
      'relicensed changed licence-changed',
      'scripted changed install-script',
      'young changed new-release',
      'mended changed',
      'in-house changed',
      'gone removed',
    ]);
    expect(rows[11].text).toContain('Fixes GHSA-old');
    expect(rows[12].text).toContain('Not checked: from npm.corp.test');
    expect(JSON.stringify(session.standIn.serviceRequests())).not.toContain('in-house');
    expect(
      await page.$$eval(inWidget('[data-package="worm"] a[href^="https:"]'), (links) =>
        links.map((link) => link.href),
      ),
    ).toEqual([
      `${GITHUB}/acme/worm/releases?q=2.0.0&expanded=true`,
      'https://osv.dev/vulnerability/MAL-0000-1',
    ]);

    await expand(page);
    await waitForPackage(page, 'quiet');
    await page.evaluate(axe.source);
    for (const scheme of ['dark', 'light']) {
      await page.evaluate((mode) => document.documentElement.setAttribute('data-color-mode', mode), scheme);
      await page.waitForSelector(`packglance-widget[data-theme="${scheme}"]`);
      expect(await runAxe(page, 'packglance-widget'), scheme).toEqual([]);
    }

    await page.click(inWidget('[aria-label="Copy as Markdown"]'));
    await waitForText(page, 'Copied');
    await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
    const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
    await page.keyboard.down(modifier);
    await page.keyboard.press('v');
    await page.keyboard.up(modifier);
    await expect
      .poll(() => page.$eval('textarea', (field) => field.value))
      .toContain('| `retired` | `1.0.0` → `2.0.0` | major | **Deprecated.** &lt;img src=x&gt; \\| ask');

    await page.setViewport({ width: 360, height: 800 });
    const overflows = (box) => box.scrollWidth > box.clientWidth;
    expect([
      await page.$eval('html', overflows),
      await page.$eval(inWidget('.pull-rows'), overflows),
    ]).toEqual([false, false]);
  });

  session.testOnce('a hash mismatch beside a critical advisory leaves the headline red', async () => {
    session.world
      .addPackage(
        { name: 'breached', versions: ['1.0.0', '1.1.0'] },
        { name: 'swapped', versions: ['1.0.0', '1.1.0'] },
      )
      .addAdvisory({ id: 'GHSA-breached', package: 'breached', introduced: '1.1.0', severity: 'CRITICAL' });
    const after = npmProject({ breached: '1.1.0', swapped: { version: '1.1.0', integrity: 'sha512-AAAA' } });
    const { url } = makePull({ before: npmProject({ breached: '1.0.0', swapped: '1.0.0' }), after });
    const page = await session.open(`${url}/files`);
    await waitForText(page, '2 need a look 2 of 2 checked');
    await expand(page);
    await waitForPackage(page, 'swapped', { flags: ['integrity-mismatch'] });
    const colourOf = (selector) =>
      page.$eval(inWidget(selector), (element) => getComputedStyle(element).color);
    expect(await colourOf('.pull-verdict')).toBe(await colourOf('[data-flag=vulnerable] > .icon'));
  });

  session.testOnce('flags a swapped entry and a lost hash, and only notes a move and a patch', async () => {
    const names = ['kept', 'other-thing', 'bare', 'moving', 'by-deno', 'mri'];
    session.world.addPackage(
      ...names.map((name) => ({ name, versions: ['1.0.0', '1.2.0'], downloads: 100 })),
    );
    const at = (origin, name) => ({ version: '1.0.0', resolved: `${origin}/${name}/-/${name}-1.0.0.tgz` });
    const other = npmProject({ 'other-thing': '1.0.0' })['package-lock.json'].packages[
      'node_modules/other-thing'
    ];
    const others = (version, patchedDependencies) => ({
      'api/deno.lock': {
        version: '5',
        specifiers: { 'npm:by-deno@1': version },
        npm: { [`by-deno@${version}`]: {} },
      },
      'cli/bun.lock': {
        lockfileVersion: 1,
        workspaces: { '': { dependencies: { mri: '1.2.0' } } },
        patchedDependencies,
        packages: { mri: ['mri@1.2.0', '', {}] },
      },
    });
    const { url } = makePull({
      before: { ...npmProject({ kept: '1.0.0', bare: '1.0.0', moving: '1.0.0' }), ...others('1.0.0', {}) },
      after: {
        ...npmProject({
          kept: other,
          bare: { version: '1.0.0', integrity: undefined },
          moving: at('https://registry.npmmirror.com', 'moving'),
        }),
        ...others('1.2.0', { 'mri@1.2.0': 'patches/mri.patch' }),
      },
    });
    const page = await session.open(`${url}/files`);
    await waitForText(page, '2 need a look 4 of 4 checked.*1 package moved .*to registry.npmmirror.com');
    await expand(page);
    await waitForPackage(page, 'by-deno', { stats: ['version', 'weekly-downloads'] });
    const { packages } = await readSurface(page, widget);
    expect(Object.fromEntries(packages.map(({ name, flags }) => [name, flags]))).toEqual({
      bare: ['integrity-mismatch'],
      'other-thing': ['foreign-source'],
      'by-deno': [],
      mri: [],
      kept: [],
    });
    expect(packages.find(({ name }) => name === 'mri').text).toContain(
      'A patch is added (patches/mri.patch)',
    );
    await session.screenshot(page, 'pull-lockfile-changes');
  });

  // Only Chromium's driver can reach into the background.
  test.runIf(session.name === 'chromium')(
    'a worker that stops while lockfiles are sent needs no Retry',
    async () => {
      const { url } = makePull();
      const held = session.standIn.hold({ service: 'github-raw', path: 'package-lock.json' });
      const page = await session.open(`${url}/files`);
      await held.arrived;
      // This worker takes the first lockfile and then falls silent, so that it is stopped halfway.
      const worker = await backgroundOf(session);
      await worker.evaluate(() =>
        chrome.runtime.onConnect.addListener((port) =>
          port.onMessage.addListener(({ attachment }) => {
            if (attachment === 0) port.postMessage = () => Object.assign(self, { isHalfway: true });
          }),
        ),
      );
      held.release();
      await expect.poll(() => worker.evaluate('self.isHalfway')).toBe(true);
      await session.stopBackground();
      const { state } = await waitForSurface(page, (surface) => surface.state !== 'loading' && surface, {
        widget,
      });
      expect(state).toBe('ready');
      await waitForText(page, CLEAR);
    },
  );

  session.testOnce('gives the same rows for each package manager, which makes them one', async () => {
    const lockfiles = {
      'npm-11': 'package-lock.json',
      'pnpm-9': 'pnpm-lock.yaml',
      'yarn-1': 'yarn.lock',
      'yarn-4': 'yarn.lock',
      bun: 'bun.lock',
    };
    const side = (name) =>
      Object.fromEntries(
        Object.entries(lockfiles).flatMap(([manager, lockfile]) =>
          [lockfile, 'package.json', 'packages/ui/package.json'].map((file) => [
            `${manager}/${file}`,
            readFileSync(`tests/fixtures/lockfiles/update/${manager}/${name}/${file}`, 'utf8').replaceAll(
              'https://registry.invalid',
              REGISTRY,
            ),
          ]),
        ),
      );
    const page = await session.open(
      `${makePull({ before: side('before'), after: side('after') }).url}/files`,
    );
    await waitForState(page, 'ready');
    await expand(page);
    const { text } = await waitForPackage(page, 'gensync');
    const { packages } = await readSurface(page);
    expect(packages.filter((row) => !/ and 2 more /.test(row.text))).toEqual([]);
    expect(text).toMatch(/and 2 more 1\.0\.0-beta\.1 → 1\.0\.0-beta\.2/);
  });

  test('stays away from a pull request with no manifest, and follows soft navigation', async () => {
    await endEarlierRequests(session);
    const plain = makePull({
      before: { 'a.js': '1', 'b.js': '1' },
      after: { 'a.js': '2', 'b.js': '2' },
      drawn: 1,
    });
    const { url, name } = makePull();
    const page = await session.open(`${plain.url}/files`);
    const visit = (href) =>
      page.evaluate(
        (to) => document.body.appendChild(Object.assign(document.createElement('a'), { href: to })).click(),
        href,
      );
    expect(await readSurface(page)).toBeUndefined();

    await visit(`${url}/files`);
    await waitForText(page, CLEAR);
    expect(
      session.standIn
        .requests(/\/(raw|diffs)\b/)
        .filter(({ path }) => path.includes(plain.path.split('/')[2])),
    ).toEqual([]);
    await visit(`${GITHUB}/`);
    await page.waitForFunction(() => !document.querySelector('packglance-widget, #files'));
    await page.evaluate(() => history.back());
    await waitForText(page, CLEAR);
    expect(await page.$$('packglance-widget')).toHaveLength(1);
    expect(
      session.standIn
        .serviceRequests()
        .filter(({ path, body }) => !`${path}${body}`.includes(name) && !path.includes('querybatch')),
    ).toEqual([]);
  });

  // The project was renamed, its diffs come late, and the base branch has moved past the head.
  const tricky = ({ before, after }, name) => {
    const within = (folder, files) =>
      Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
    return {
      before: { 'a.js': '1', ...within('old', before) },
      after: { 'a.js': '2', ...within('web', after) },
      baseTip: within('old', npmProject({ [name]: '2.0.0' })),
      renames: { 'web/package.json': 'old/package.json', 'web/package-lock.json': 'old/package-lock.json' },
      drawn: 0,
    };
  };
  test.each([
    ['the classic view', '/files', false, 'late-diffs'],
    ['one commit of the classic view', `/files/${'a'.repeat(40)}`, false, 'late-diffs'],
    ['the React view', '/changes', true, 'diff-entries'],
    ['one commit of the React view', `/changes/${'a'.repeat(40)}`, true, 'changes-data'],
    ['the API, when the page will not say', '/files', false, 'compare'],
  ])('finds the merge base and the old paths from %s', async (_, view, signedIn, kind) => {
    if (kind === 'compare') session.standIn.fail({ kind: 'late-diffs' }, 500);
    const { url, name } = makePull(tricky, { signedIn });
    const page = await session.open(url + view);
    await waitForText(page, CLEAR);
    await expand(page);
    expect((await waitForPackage(page, name)).text).toContain('in web 1.0.0 → 1.1.0 minor');
    expect(session.standIn.requests({ kind })).not.toEqual([]);
    expect(session.standIn.requests({ service: 'github-api' })).toHaveLength(kind === 'compare' ? 2 : 0);
    expect(await page.$('packglance-widget[data-docked]')).toBeNull();
  });

  test('shows a private repository’s changes, and sends nothing before the click', async () => {
    await endEarlierRequests(session);
    const { url, name } = makePull({}, { signedIn: true, private: true });
    const page = await session.open(`${url}/changes`);
    expect((await waitForState(page, 'empty')).text).toMatch(/1 changed 0 of 1 checked.*has sent nothing/);
    await expand(page);
    await waitForPackage(page, name, { stats: ['version'] });
    expect(session.standIn.serviceRequests()).toEqual([]);
    await page.click(inWidget('.consent button'));
    await waitForPackage(page, name, { stats: ['weekly-downloads'] });
    expect((await waitForText(page, CLEAR)).state).toBe('ready');
  });

  test('names each failure, calls nothing clear meanwhile, and recovers', async () => {
    const mend = [{ kind: 'raw' }, { service: 'registry' }, { kind: 'querybatch' }].map((match) =>
      session.standIn.fail(match, 500),
    );
    const page = await session.open(`${makePull().url}/files`);
    const retry = () => page.$$eval(inWidget('.notice button'), (buttons) => buttons[0]?.click());
    expect((await waitForState(page, 'error')).text).toContain('GitHub failed (HTTP 500)');
    mend[0]();
    await retry();
    await waitForText(
      page,
      /1 changed 0 of 1 checked.*The npm registry failed.*Advisories not checked. OSV failed/,
    );
    mend[1]();
    await retry();
    await waitForText(page, /1 changed 0 of 1 checked Net .* Copy as Markdown Advisories not checked/);
    mend[2]();
    await retry();
    await waitForText(page, CLEAR);
  });

  session.testOnce('names the cause for each file that it cannot read', async () => {
    const after = {
      'a/bun.lockb': '\0',
      'b/yarn.lock': '<<<<<<< HEAD\n',
      'c/pnpm-lock.yaml': "lockfileVersion: '42.0'\n",
      'd/package-lock.json': ' '.repeat(51 * 2 ** 20),
    };
    const page = await session.open(`${makePull({ before: {}, after }).url}/files`);
    const { text } = await waitForState(page, 'error');
    for (const cause of [
      /bun.lockb is binary/,
      /conflict marker on line 1/,
      /42\.0/,
      /d\/package-lock.json was not read. The file is over 50 MB/,
    ]) {
      expect(text).toMatch(cause);
    }
  });

  sharedTest.each([
    ['2021-12-octolinker-testrepo-1', 'OctoLinker/testrepo', 1, 'sourcereader/popular-cat-names.js'],
    [
      '2026-03-tampermonkeyscripts-7',
      'ChrisTorng/TampermonkeyScripts',
      7,
      'src/ArticlesExternalNewTab.user.js',
    ],
  ])(
    'works on the saved page %s, with its file named as a lockfile',
    async (file, repository, number, path) => {
      const saved = readShared(`pages/github/pr-files-${file}.html`);
      const [, mergeBase, head] = /sha1=(\w+)&amp;sha2=(\w+)/.exec(saved);
      const { name } = makePull();
      const commits = session.world.addRepository({ repository });
      commits.commit(npmProject({ [name]: '1.0.0' }), { sha: mergeBase });
      commits.commit(npmProject({ [name]: '1.1.0' }), { sha: head });
      const url = `${GITHUB}/${repository}/pull/${number}/files`;
      session.world.addPage(url, saved.replaceAll(path, 'package-lock.json'));
      const page = await session.open(url);
      await waitForText(page, CLEAR);
      expect(await page.$('packglance-widget + #files')).not.toBeNull();
    },
  );

  sharedTest('works on a saved reply of the React view, with a file named as a lockfile', async () => {
    const saved = readShared('pages/github/pr-changes-2026-08-vscode-327442.json');
    const [diff] = JSON.parse(saved).payload.pullRequestsChangesRoute.diffContents;
    const { name } = makePull();
    const commits = session.world.addRepository({ repository: 'microsoft/vscode' });
    commits.commit(npmProject({ [name]: '1.0.0' }), { sha: diff.oldCommitOid });
    commits.commit(npmProject({ [name]: '1.1.0' }), { sha: diff.newCommitOid });
    const data = saved.replaceAll(diff.path, 'package-lock.json').replaceAll('<', '\\u003c');
    const url = `${GITHUB}/microsoft/vscode/pull/327442/changes`;
    session.world.addPage(
      url,
      `${readShared('pages/github/pr-changes-2026-11-file-fragment.html')}<script type="application/json" data-target="react-app.embeddedData">${data}</script>`,
    );
    // The fragment has neither the anchor nor the tags that say it is public.
    const page = await session.open(url);
    await waitForText(page, /1 changed 0 of 1 checked.*has sent nothing/);
    expect(await page.$('packglance-widget[data-docked]')).not.toBeNull();
  });

  test('lists 2,000 changes of a 10 MB lockfile before the registry has answered', {
    timeout: 300_000,
  }, async () => {
    session.world.github.signedIn = false;
    const pull = addLargePull(session.world);
    expect(pull.files[0].after.length).toBeGreaterThan(10_000_000);
    const registry = session.standIn.hold({ service: 'registry' });
    const page = await session.open(`${GITHUB}${pull.path}/files`);
    await waitForText(page, '2,000 changed; 1 needs a look, 1 malicious 0 of 2,000 checked', 90_000);
    registry.release();
    expect(session.standIn.serviceRequests({ kind: 'querybatch' })).toHaveLength(4);
    // Browsers differ in how they carry large messages, and not in the rows that are drawn.
    if (session.name !== 'chromium') return;
    await expand(page);
    await waitForPackage(page, 'bulk-1999', { flags: ['malicious'], stats: ['weekly-downloads'] });
    await expand(page);
    const countRows = (host) => host.shadowRoot.querySelectorAll('[data-change]').length;
    await expect.poll(() => page.$eval('packglance-widget', countRows), { timeout: 90_000 }).toBe(2000);
    expect(session.standIn.requests({ status: 429 })).toEqual([]);
  });
});
