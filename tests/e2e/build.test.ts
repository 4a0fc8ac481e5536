import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { WIDGET_KINDS } from '@/utils/domain/settings/widgets';
import { FLAGSHIP, MAINTAINER } from '../../scripts/demo/world/names.ts';
import { inEachBrowser, NPM, REGISTRY, waitForPackage } from '../support/e2e.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'packglance-packages-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** The files of an archive from `npm run zip`, which `npm test` runs first. */
function filesOf(archive: string) {
  const entries = Object.entries(unzipSync(readFileSync(`.output/packglance-${version}-${archive}.zip`)));
  return new Map(
    entries.filter(([path]) => !path.endsWith('/')).map(([path, bytes]) => [path, Buffer.from(bytes)]),
  );
}

/** The bytes of some scripts and of all that they import at once. What they reach by `import()` is left out. */
function loadedWith(files: Map<string, Buffer>, ...scripts: string[]) {
  const loaded = new Set(scripts);
  for (const script of loaded) {
    for (const [, path] of String(files.get(script)).matchAll(/(?:from|import)"(\.[^"]+\.js)"/g))
      loaded.add(posix.join(posix.dirname(script), path));
  }
  return [...loaded].reduce((bytes, script) => bytes + files.get(script).length, 0);
}

function unpack(archive: string) {
  const folder = join(scratch, archive);
  for (const [path, bytes] of filesOf(archive)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

// Vitest's own settings, such as NODE_ENV, would change the build.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(NODE_ENV|VITEST.*|MODE|DEV|PROD|SSR|TEST|BASE_URL)$/.test(key),
  ),
);
const run = (script: string, args: string[], cwd = '.') =>
  promisify(execFile)(process.execPath, [resolve('node_modules', script), ...args], {
    cwd,
    env: { ...env, NO_UPDATE_NOTIFIER: '1' },
    maxBuffer: 1e8,
  });

describe.each(['chrome', 'firefox'])('the %s package', (archive) => {
  const manifest = () => JSON.parse(filesOf(archive).get('manifest.json').toString());

  test('is Manifest V3 with an icon, and asks for no more than it needs', () => {
    expect(manifest()).toMatchObject({
      manifest_version: 3,
      omnibox: { keyword: 'pkg' },
      icons: { 128: expect.any(String) },
      permissions: ['storage', 'alarms'],
      host_permissions: [`${NPM}/*`, 'https://github.com/*', `${REGISTRY}/*`, 'https://api.npmjs.org/*'],
    });
  });

  test('loads at most 8 kB on each site, and 140 kB for any widget', () => {
    const files = filesOf(archive);
    const loaders = manifest().content_scripts.map(({ js }) =>
      js.reduce((bytes, path) => bytes + files.get(path).length, 0),
    );
    expect(loaders).toHaveLength(2);
    expect(Math.max(...loaders)).toBeLessThanOrEqual(8000);
    for (const kind of WIDGET_KINDS) {
      expect(Math.max(...loaders) + loadedWith(files, `${kind}-widget.js`), kind).toBeLessThanOrEqual(
        140_000,
      );
    }
  });

  test('loads little before a review is known to be due, and at most 140 kB for its verdict', () => {
    const files = filesOf(archive);
    const first = ['content-scripts/github.js', 'github-pull-widget.js'];
    const parts = ['pull-changes', 'PullSummary'].map((part) => `parts/github-pull-widget/${part}.js`);
    expect(loadedWith(files, ...first)).toBeLessThanOrEqual(80_000);
    expect(loadedWith(files, ...first, ...parts)).toBeLessThanOrEqual(140_000);
  });

  test('holds no sample data', () => {
    const samples = [...filesOf(archive)].filter(
      ([, bytes]) => bytes.includes(FLAGSHIP) || bytes.includes(MAINTAINER),
    );
    expect(samples.map(([path]) => path)).toEqual([]);
  });
});

test('web-ext lint finds no error in the Firefox package', async () => {
  const args = ['lint', '--source-dir', unpack('firefox'), '--output', 'json', '--no-config-discovery'];
  const { stdout } = await run('web-ext/bin/web-ext.js', args).catch((failed) => failed);
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test('the sources archive rebuilds to the same files', async () => {
  const sources = unpack('sources');
  symlinkSync(resolve('node_modules'), join(sources, 'node_modules'), 'junction');
  await run('wxt/bin/wxt.mjs', ['build', '-b', 'firefox'], sources);

  const output = join(sources, '.output/firefox-mv3');
  const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
  const rebuilt = readdirSync(output, { recursive: true })
    .filter((path) => statSync(join(output, path)).isFile())
    .map((path) => [path.replaceAll('\\', '/'), digest(readFileSync(join(output, path)))]);
  const shipped = [...filesOf('firefox')].map(([path, bytes]) => [path, digest(bytes)]);
  expect(Object.fromEntries(rebuilt)).toEqual(Object.fromEntries(shipped));
});

test('the lockfile records no download address', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});

inEachBrowser(
  'the package, unpacked outside the checkout',
  (session) => {
    test('shows figures on npm and in the popup', async () => {
      session.world.addPackage({ name: 'shipped', downloads: 100 });
      for (const page of [
        () => session.open(`${NPM}/package/shipped`),
        () => session.openPopup('pkg:shipped'),
      ]) {
        const { stats } = await waitForPackage(await page(), 'shipped', { stats: ['weekly-downloads'] });
        expect(stats['weekly-downloads']).toBe('700');
      }
    });
  },
  { extensionDirectory: (name) => unpack(name === 'chromium' ? 'chrome' : 'firefox') },
);
