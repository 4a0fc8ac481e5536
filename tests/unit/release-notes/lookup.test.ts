import { afterEach, expect, test, vi } from 'vitest';
import { githubApi } from '@/scripts/stand-in/github/api';
import { githubRaw } from '@/scripts/stand-in/github/raw';
import { registry } from '@/scripts/stand-in/services/registry';
import { World } from '@/scripts/stand-in/world/world';
import { sendRequest } from '@/utils/sources/http/exchange';
import { fakeServices } from '../../support/fake-services.ts';

const SERVICES = { 'registry.invalid': registry, [githubApi.host]: githubApi, [githubRaw.host]: githubRaw };
const VERSIONS = ['1.0.0', '1.1.0', '1.2.0', '1.3.0'];
const log = (...versions: string[]) =>
  versions.map((version) => `## ${version}\n\n- In ${version}\n`).join('\n');
const releasesOf = (...tags: string[]) => tags.map((tag) => ({ tag, body: `Of ${tag}` }));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

/** The real handler and parsers, on the stand-in's routes. `spoil` may answer in their place. */
function setUp(spec = {}, repository = {}, spoil = (_: URL): Response | undefined => undefined) {
  const world = new World().addPackage({
    name: 'kiln',
    versions: VERSIONS,
    repository: 'acme/kiln',
    ...spec,
  });
  world.addRepository({ repository: 'acme/kiln', ...repository });
  const asked: URL[] = [];
  vi.stubGlobal('fetch', async (address: string) => {
    const url = new URL(address);
    asked.push(url);
    const path = url.pathname;
    const route = SERVICES[url.host].routes.find(
      (one) => one.path.test(path) && (one.when?.({ url, headers: {} }) ?? true),
    );
    const { body, status } = route.reply(world, route.path.exec(path).slice(1).map(decodeURIComponent), {
      url,
      headers: {},
    });
    return spoil(url) ?? new Response(body, { status });
  });
  const { backend, ask } = fakeServices(() => undefined);
  backend.client.send = sendRequest;
  const notes = (params = {}) =>
    ask('releaseNotes', { name: spec.name ?? 'kiln', from: '1.0.0', to: '1.3.0', ...params });
  return { backend, notes, asked, askedOf: (host: RegExp) => asked.filter((url) => host.test(url.host)) };
}

const sourcesOf = ({ data }) =>
  data.notes.map(({ version, source }) => `${version} ${source.kind} ${source.name}`);

test('a published changelog that has every version spares GitHub', async () => {
  const { notes, askedOf } = setUp({ files: { 'History.md': log(...VERSIONS) } });
  expect(sourcesOf(await notes({ from: '1.1.0', to: 'latest' }))).toEqual([
    '1.3.0 tarball History.md',
    '1.2.0 tarball History.md',
  ]);
  expect(askedOf(/github/)).toEqual([]);
});

test('each version takes the first source that has it, and asking again costs nothing', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { notes, asked, askedOf } = setUp(
    { files: { 'CHANGELOG.md': log('1.1.0') } },
    { files: { 'changelog.md': log('1.2.0', '1.1.0') }, releases: releasesOf('v1.3.0', 'v1.2.0', 'v1.0.0') },
  );
  const first = await notes();
  expect(sourcesOf(first)).toEqual([
    '1.3.0 releases v1.3.0',
    '1.2.0 repository changelog.md',
    '1.1.0 tarball CHANGELOG.md',
  ]);
  expect(askedOf(/^api/)).toHaveLength(1);
  asked.length = 0;
  vi.setSystemTime(Date.now() + 599_999);
  expect(await notes()).toEqual(first);
  expect(asked).toEqual([]);
});

test('a release of an older line is found in the changelog at its tag', async () => {
  const { notes } = setUp(
    {},
    { files: { 'CHANGELOG.md': log('2.0.0') }, refs: { 'v1.3.0': { 'CHANGELOG.md': log(...VERSIONS) } } },
  );
  const { data } = await notes({ from: '1.2.0' });
  expect(data.notes[0].source.url).toBe('https://github.com/acme/kiln/blob/v1.3.0/CHANGELOG.md');
});

test.each([
  ['names its folder', { url: 'https://github.com/acme/kiln', directory: 'packages/glaze' }],
  ['does not name its folder', 'acme/kiln'],
])('a package of a monorepo that %s gets no sibling’s notes', async (_, repository) => {
  const files = {
    'package.json': { name: 'root', private: true, workspaces: ['packages/*'] },
    'CHANGELOG.md': log(...VERSIONS),
    'packages/glaze/package.json': { name: '@acme/glaze' },
    'packages/glaze/CHANGELOG.md': log('1.1.0'),
  };
  const releases = releasesOf('v1.3.0', '@acme/clay@1.3.0', '@acme/glaze@1.2.0');
  const answer = await setUp({ name: '@acme/glaze', repository }, { files, releases }).notes();
  expect(sourcesOf(answer)).toEqual([
    '1.2.0 releases @acme/glaze@1.2.0',
    '1.1.0 repository packages/glaze/CHANGELOG.md',
  ]);
  expect(answer.data).toMatchObject({ missing: ['1.3.0'], gaps: [] });
});

test('a downgrade tells what it undoes, and may start from a version that npm has removed', async () => {
  const { notes } = setUp({ files: { 'CHANGELOG.md': log(...VERSIONS) } });
  expect((await notes({ from: '1.3.0', to: '1.2.5' })).data).toMatchObject({
    isDowngrade: true,
    notes: [{ version: '1.3.0' }],
  });
});

test.each([
  ['tarball', /\.tgz$/, new Response('Other bytes'), 'internal'],
  ['tarball', /\.tgz$/, new Response('', { status: 404 }), 'not-found'],
  ['repository', /CHANGELOG/, new Response('', { status: 429 }), 'rate-limited'],
  ['releases', /releases$/, new Response('{}'), 'unreadable'],
])('a failure of the %s is a gap, and not a lack of notes', async (source, path, reply, kind) => {
  const { notes } = setUp({}, {}, (url) => (path.test(url.pathname) ? reply : undefined));
  expect((await notes()).data.gaps).toMatchObject([{ kind: 'failed', source, failure: { kind } }]);
});

test('a failure does not matter once a later source has every version', async () => {
  const broken = (url: URL) =>
    url.pathname.endsWith('.tgz') ? new Response('', { status: 500 }) : undefined;
  const { notes } = setUp({}, { files: { 'CHANGELOG.md': log(...VERSIONS) } }, broken);
  expect((await notes()).data).toMatchObject({ missing: [], gaps: [] });
});

test('a changelog that is too long to read is a gap', async () => {
  const { notes } = setUp({ files: { 'CHANGELOG.md': 'a'.repeat(5_000_001) } });
  expect((await notes()).data.gaps[0].failure.detail).toMatch(/^CHANGELOG\.md is over the limit of 5/);
});

test('GitHub hears nothing while it is turned off, nor of a name that is not public', async () => {
  const { notes, backend, askedOf } = setUp();
  expect((await notes({ name: 'secret' })).failure.kind).toBe('not-found');
  backend.isEnabled = async (service) => service !== 'github';
  expect((await notes()).data.gaps.map(({ failure }) => failure.kind)).toEqual(['disabled', 'disabled']);
  expect(askedOf(/github/)).toEqual([]);
});

test('a tarball of over 20 MB waits for the user, who is asked only once', async () => {
  let isFirst = true;
  const large = (url: URL) => {
    if (!url.pathname.endsWith('.tgz') || !isFirst) return undefined;
    isFirst = false;
    return new Response('', { headers: { 'content-length': '20000001' } });
  };
  const { notes } = setUp({ files: { 'CHANGELOG.md': log(...VERSIONS) } }, {}, large);
  for (const _ of [1, 2])
    expect((await notes()).data).toMatchObject({ notes: [], gaps: [{ kind: 'large-tarball' }] });
  expect((await notes({ allowsLargeTarball: true })).data.notes).toHaveLength(3);
  expect((await notes()).data.notes).toHaveLength(3);
});

test.each([
  ['until the version is found', 150, undefined, 2, []],
  ['for three pages at most', 400, undefined, 3, [{ kind: 'older-releases', searched: 300 }]],
  ['until they are older than the version', 400, '2001-01-01T00:00:00Z', 1, []],
])('releases are read %s', async (_, count, published, calls, gaps) => {
  const others = Array.from({ length: count }, (_, at) => ({ tag: `clay@1.0.${at}`, published }));
  const { notes, askedOf } = setUp({}, { releases: [...others, ...releasesOf('v1.3.0')] });
  expect((await notes({ from: '1.2.0' })).data.gaps).toEqual(gaps);
  expect(askedOf(/^api/)).toHaveLength(calls);
});

test('a long changelog is read between files that are passed over', async () => {
  const long = `${log('1.3.0')}\n## 1.0.0\n${'An old line.\n'.repeat(30_000)}`;
  const files = { 'index.js': 'one', 'CHANGELOG.md': long, 'last.js': 'two' };
  expect(sourcesOf(await setUp({ files }).notes({ from: '1.2.0' }))).toEqual(['1.3.0 tarball CHANGELOG.md']);
});
