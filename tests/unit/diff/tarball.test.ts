import { afterEach, expect, test, vi } from 'vitest';
import { registry } from '@/scripts/stand-in/services/registry';
import { integrityOf } from '@/scripts/stand-in/world/tarballs';
import { World } from '@/scripts/stand-in/world/world';
import { sendRequest } from '@/utils/sources/http/exchange';
import { downloadTarball, loadTarballFiles } from '@/utils/sources/tarball';

const NAME = '@acme/alpha';
const world = new World().addPackage({
  name: NAME,
  versions: ['1.0.0', { version: '1.1.0', files: { 'CHANGELOG.md': '# 1.1.0', 'index.js': 'one' } }],
});
const route = registry.routes.find(({ kind }) => kind === 'tarball');

function keyOf(version: string) {
  const { integrity, shasum } = world.packages.get(NAME).packument.versions[version].dist;
  return { name: NAME, version, integrity, shasum };
}

function serveTarballs() {
  const fetch = vi.fn(async (url: string, _: RequestInit) => {
    const { body, status } = route.reply(world, route.path.exec(new URL(url).pathname).slice(1), undefined);
    return new Response(body, { status, headers: { 'content-length': String(body.length) } });
  });
  vi.stubGlobal('fetch', fetch);
  return fetch;
}

const download = (key, options = {}) =>
  downloadTarball(key, { maxBytes: 1e6, signal: new AbortController().signal, onProgress() {}, ...options });

afterEach(() => vi.unstubAllGlobals());

test('a tarball comes from the registry’s own address, with progress and no cookies', async () => {
  const fetch = serveTarballs();
  const onProgress = vi.fn();
  const { packed } = await download(keyOf('1.1.0'), { onProgress });
  expect(fetch).toHaveBeenCalledExactlyOnceWith(
    'https://registry.invalid/@acme/alpha/-/alpha-1.1.0.tgz',
    expect.objectContaining({ credentials: 'omit' }),
  );
  expect(onProgress.mock.calls.at(0)).toEqual([0, packed.length]);
  expect(onProgress.mock.calls.at(-1)).toEqual([packed.length, packed.length]);
});

test('the strongest hash decides, and an old version’s SHA-1 will do', async () => {
  serveTarballs();
  const [key, other] = [keyOf('1.1.0'), keyOf('1.0.0')];
  await expect(download({ ...key, integrity: other.integrity })).rejects.toThrow(
    'the registry’s SHA-512 hash',
  );
  await expect(download({ ...key, integrity: null })).resolves.toMatchObject({ subject: `${NAME}@1.1.0` });
  await expect(download({ ...key, integrity: null, shasum: other.shasum })).rejects.toThrow('SHA-1 hash');
  await expect(download({ ...key, integrity: null, shasum: null })).rejects.toThrow('gives no hash');
});

test('a tarball over the allowed size is refused at its first header', async () => {
  serveTarballs();
  const onProgress = vi.fn();
  await expect(download(keyOf('1.1.0'), { maxBytes: 100, onProgress })).rejects.toMatchObject({
    failure: { kind: 'too-large' },
  });
  expect(onProgress).toHaveBeenCalledOnce();
});

test('the background keeps only the files that it wants', async () => {
  serveTarballs();
  const send = (call) => sendRequest({ ...call, service: 'registry', kind: 'test' });
  const files = await loadTarballFiles(keyOf('1.1.0'), send, (path) => path.endsWith('.md'), 1e6);
  expect([...files]).toEqual([['CHANGELOG.md', new TextEncoder().encode('# 1.1.0')]]);
});

test.each(['1.0.0', '1.1.0'])('a sample lockfile has the true hash of %s', async (version) => {
  serveTarballs();
  const key = { ...keyOf(version), integrity: integrityOf(NAME, version) };
  await expect(download(key)).resolves.toMatchObject({ subject: `${NAME}@${version}` });
});
