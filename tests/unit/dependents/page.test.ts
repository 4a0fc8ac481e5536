import { expect, test } from 'vitest';
import { noteTo } from '@/components/dependents/note';
import { filterDependents, majorChoices, parseDependentsFilter } from '@/utils/domain/dependents/filter';
import { FailureError } from '@/utils/domain/failure/failure';
import { fakeServices } from '../../support/fake-services';

const LISTED_AT = '2024-05-01T00:00:00.000Z';
const PACKUMENT = {
  name: '@s/lib',
  'dist-tags': { latest: '3.0.0' },
  versions: { '1.0.0': { deprecated: 'Ask @someone' }, '2.0.0': {}, '2.1.0': {}, '3.0.0': {} },
};
const flaw = (id: string, events: object[]) => ({
  id,
  affected: [{ package: { name: '@s/lib', ecosystem: 'npm' }, ranges: [{ type: 'SEMVER', events }] }],
});
const FLAW = flaw('GHSA-aaaa', [{ introduced: '2.0.0' }, { fixed: '2.1.0' }]);
const on = (range: string) => ({ '@s/lib': range });

function down(service: string): never {
  throw new FailureError({ kind: 'service-fault', service });
}

/** A manifest of `undefined` is a package that npm has removed, and a function plays a fault. */
function servicesWith(manifests: Record<string, unknown>, { osv = () => ({ vulns: [FLAW] }), listing } = {}) {
  const listed = Object.keys(manifests).map((name) => ({
    name,
    latest_release_number: '1.0.0',
    latest_release_published_at: LISTED_AT,
  }));
  const services = fakeServices((url) => {
    const path = decodeURIComponent(url.pathname).slice(1);
    if (url.host === 'packages.ecosyste.ms') return listing ? listing() : listed;
    if (url.host === 'api.osv.dev') return osv();
    if (url.host === 'api.deps.dev')
      return { versionKey: { version: '1.1.0' }, publishedAt: '2025-01-01T00:00:00Z' };
    if (path === '@s/lib') return PACKUMENT;
    const name = path.replace(/\/latest$/, '');
    const manifest = manifests[name];
    return typeof manifest === 'function' ? manifest() : manifest && { name, version: '1.0.0', ...manifest };
  });
  return { ...services, read: (page = 1, name = '@s/lib') => services.ask('dependentsPage', { name, page }) };
}

const dependentsOf = async (...given: Parameters<typeof servicesWith>) =>
  (await servicesWith(...given).read()).data.dependents;

test('each entry is held against its own manifest, and keeps its place', async () => {
  const { data } = await servicesWith({
    direct: { dependencies: on('^3.0.0'), peerDependencies: on('^1.0.0'), devDependencies: on('1.0.0') },
    dev: { devDependencies: on('^1.0.0') },
    '@t/aliased': { dependencies: { old: 'npm:@s/lib@^1.0.0', ...on('^3.0.0') } },
    'dev-alias': { devDependencies: { old: 'npm:@s/lib@1' } },
    peer: { peerDependencies: on('>=2'), devDependencies: on('^3.0.0') },
    optional: { dependencies: on('2.0.0'), optionalDependencies: on('2.0.0') },
    bundler: { dependencies: on(''), bundleDependencies: true },
    dropped: { dependencies: { other: '1' } },
    forked: { dependencies: on('npm:fork@1') },
    git: { dependencies: on('github:s/lib') },
    removed: undefined,
  }).read();
  expect(
    data.dependents.map(({ name, requirements }) => [
      name,
      ...requirements.map(({ kind, alias, range, isStuck }) => `${kind} ${alias} ${range} ${isStuck}`),
    ]),
  ).toEqual([
    ['direct', 'direct null ^3.0.0 false'],
    ['@t/aliased', 'direct old ^1.0.0 true', 'direct null ^3.0.0 false'],
    ['peer', 'peer null >=2 false'],
    ['optional', 'optional null 2.0.0 true'],
    ['bundler', 'bundled null * false'],
  ]);
  expect(data.omitted.map(({ name, why }) => `${name} ${why}`)).toEqual([
    'dev development',
    'dev-alias development',
    'dropped false',
    'forked false',
    'git false',
    'removed false',
  ]);

  const names = (filter: string) =>
    filterDependents(data.dependents, parseDependentsFilter(filter)).map(({ name }) => name);
  expect(names('stuck')).toEqual(['@t/aliased', 'optional']);
  expect(names('3')).toEqual(['direct', '@t/aliased', 'peer']);
  expect(names('nonsense')).toHaveLength(5);
  expect(majorChoices(data.dependents, '0.10')).toEqual(['3', '2', '1', '0.10']);
});

test('a listed date counts only for the version that it was listed with', async () => {
  const dependencies = on('*');
  const dependents = await dependentsOf({
    same: { dependencies },
    newer: { dependencies, version: '1.1.0' },
  });
  expect(dependents.map(({ published }) => published)).toEqual([LISTED_AT, '2025-01-01T00:00:00.000Z']);
});

test('the link to the issues is a web address, or there is none', async () => {
  const dependencies = on('1');
  const dependents = await dependentsOf({
    a: { dependencies, repository: 'acme/a' },
    b: { dependencies, repository: 'acme/b', bugs: { url: 'https://bugs.example/b' } },
    c: { dependencies, bugs: 'javascript:alert(1)' },
  });
  expect(dependents.map(({ issuesUrl }) => issuesUrl)).toEqual([
    'https://github.com/acme/a/issues',
    'https://bugs.example/b',
    null,
  ]);
});

test('a full page offers another, up to the fourth', async () => {
  const services = servicesWith(Object.fromEntries(Array.from({ length: 25 }, (_, at) => [`p${at}`, {}])));
  expect([(await services.read(3)).data.hasMore, (await services.read(4)).data.hasMore]).toEqual([
    true,
    false,
  ]);
  expect((await servicesWith({ one: {} }).read()).data.hasMore).toBe(false);
  expect(services.asked.find(({ host }) => host === 'packages.ecosyste.ms').href).toMatch(
    /\/packages\/%40s%2Flib\/dependent_packages\?sort=downloads&order=desc&per_page=25&page=3$/,
  );
});

test('a name that npm does not know goes to no third party', async () => {
  const services = servicesWith({});
  expect((await services.read(1, '@s/private')).failure).toMatchObject({
    kind: 'not-found',
    service: 'registry',
  });
  expect(services.asked).toHaveLength(1);
});

test('an unknown package and a reply of another shape are not an empty list', async () => {
  expect((await servicesWith({}, { listing: () => undefined }).read()).data).toBeNull();
  for (const reply of [{ error: 'x' }, [{ title: 'x' }], [{ name: '../x' }]]) {
    expect((await servicesWith({}, { listing: () => reply }).read()).failure.kind).toBe('unreadable');
  }
});

test('a manifest that cannot be read is not a false entry', async () => {
  const { data, failure } = await servicesWith({
    a: () => down('registry'),
    b: { dependencies: on('*') },
  }).read();
  expect(data).toMatchObject({ omitted: [{ name: 'a', why: 'unread' }], dependents: [{ name: 'b' }] });
  expect(failure.service).toBe('registry');
});

test('the note names the advisory and the version to move to', async () => {
  const [dependent] = await dependentsOf({ a: { dependencies: on('~2.0.0') } });
  expect(noteTo(dependent, '@s/lib', true).split('\n\n')).toEqual([
    'Hello, and thank you for your work on this package.',
    '`a@1.0.0` asks for `@s/lib@~2.0.0`. That installs 2.0.0, which is affected by [GHSA-aaaa](https://osv.dev/vulnerability/GHSA-aaaa). The range allows no version that is free of advisories and deprecation.',
    'Would you consider moving to `@s/lib@2.1.0`? It is the nearest version with no known advisory that is not deprecated.',
  ]);
});

test.each([
  ['^1.0.0', () => ({}), /1\.0\.0, which is deprecated\..*moving to `@s\/lib@2\.0\.0`/s],
  [
    '3.0.0',
    () => ({ vulns: [flaw('MAL-1', [{ introduced: '3.0.0' }])] }),
    /malware in \[MAL-1\].*back to `@s\/lib@2\.1\.0`/s,
  ],
  [
    '^1.0.0',
    () => ({ vulns: [flaw('GHSA-b', [{ introduced: '0' }])] }),
    /deprecated and affected by.*No stable version/s,
  ],
  ['1.5.0 `x`', () => ({}), /asks for `@s\/lib@1\.5\.0 x`\./],
  ['1.5.0', () => ({}), /No version on npm matches.*`@s\/lib@2\.0\.0`/s],
  ['^1.0.0', () => down('osv'), /is deprecated\..*moving to another version/s],
])('the note for %s fits its case, and quotes no package’s text', async (range, osv, expected) => {
  const { data } = await servicesWith({ a: { dependencies: on(range) } }, { osv }).read();
  const note = noteTo(data.dependents[0], '@s/lib', data.advisories.ok);
  expect(note).toMatch(expected);
  expect(note).not.toContain('@someone');
});
