import { cleanup } from '@testing-library/preact';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { addDays } from '@/utils/lib/days';
import { integrityOf } from '../../../scripts/stand-in/world/tarballs.ts';
import { askHandlers } from '../../support/ask-handlers';
import { fakeNpm } from '../../support/fake-npm';
import { MANAGERS } from '../../unit/lockfile/fixtures';
import { fixtureFiles } from '../../unit/pull/support';
import { checked, contentIn, project } from './support';

vi.mock('@/utils/protocol/ask');
vi.mock('@/utils/sources/popular-names', () => ({ popularNames: async () => ['express', 'ms', 'debug'] }));
afterEach(cleanup);

describe('the same project', () => {
  const npm = fakeNpm(
    {
      ms: ['2.0.0', '2.1.0', '2.1.2'],
      'is-number': ['5.0.0', '7.0.0'],
      '@sindresorhus/is': [{ version: '4.0.0', deprecated: 'Use 4.0.1.' }, '4.0.1'],
      'pretty-format': ['3.8.0'],
    },
    [
      { id: 'GHSA-ms', package: 'ms', fixed: '2.1.0', severity: 'MODERATE' },
      { id: 'GHSA-format', package: 'pretty-format' },
      { id: 'MAL-1', package: 'is-number', versions: ['6.0.0'] },
    ],
  );

  test.each(MANAGERS)('locked by %s has the same flagged rows and paths', async (manager) => {
    askHandlers(npm);
    const { line, rows } = await checked(fixtureFiles(`lockfiles/update/${manager}/before`));
    expect(rows()).toEqual([
      'is-number | 6.0.0 | Malware | Not on npm | Via is-odd | Nearest clean version: 7.0.0.',
      'pretty-format | 3.8.0 | 1 advisory (high) | Via preact-render-to-string | No clean version was found.',
      'ms | 2.0.0 | 1 advisory (moderate) | Via debug | Nearest clean version: 2.1.0.',
      '@sindresorhus/is | 4.0.0 | Deprecated | Direct dependency · development only | Nearest clean version: 4.0.1.',
    ]);
    expect(line()).toBe('13 packages | 1 malicious | 2 vulnerable | 1 not on npm | 1 deprecated');
  });

  test.each(['deno-1', 'deno-2.2', 'deno-2.9'])(
    'locked by %s has the same transitive rows',
    async (folder) => {
      askHandlers(npm);
      const { rows } = await checked(fixtureFiles(`lockfiles/deno/${folder}/before`));
      expect(
        rows()
          .slice(0, 3)
          .map((row) => /Via [^|]+/.exec(row)[0].trim()),
      ).toEqual(['Via is-odd', 'Via preact-render-to-string', 'Via debug']);
    },
  );

  test.each(['npm', 'pnpm', 'pnpm-tarballs', 'yarn'])(
    'is found where Rush keeps it for %s',
    async (folder) => {
      askHandlers(npm);
      const { path, rows } = await contentIn(fixtureFiles(`rush/${folder}/after`));
      expect(path).toMatch(/^common\/config\/rush\//);
      expect(rows.find(({ name }) => name === 'debug')).toMatchObject({
        isDirect: true,
        workspaces: ['apps/web'],
      });
      expect(rows.filter(({ name }) => name.startsWith('@rush-temp'))).toEqual([]);
    },
  );

  test('is that of the default subspace where Rush has no common one', async () => {
    askHandlers(npm);
    const { path, rows } = await contentIn(fixtureFiles('rush/subspaces/after'));
    expect(path).toBe('common/config/subspaces/default/pnpm-lock.yaml');
    expect(new Set(rows.flatMap(({ workspaces }) => workspaces))).toEqual(new Set(['libs/core']));
  });

  test('links each advisory that a row names', async () => {
    askHandlers(npm);
    const { container } = await checked(fixtureFiles('lockfiles/update/pnpm-9/before'));
    expect([...container.querySelectorAll('.locked-reason a')].map((link) => link.href)).toEqual(
      ['MAL-1', 'GHSA-format', 'GHSA-ms'].map((id) => `https://osv.dev/vulnerability/${id}`),
    );
  });

  test('answers whether it has a package, and why', async () => {
    askHandlers(npm);
    const { container, rows, search } = await checked(fixtureFiles('lockfiles/update/pnpm-9/before'));
    const found = (text: string) => {
      search(text);
      return rows().map((row) => row.split(' | ', 2).join('@'));
    };
    expect(found(' MS ')).toEqual(['ms@2.0.0', 'ms@2.1.2']);
    expect(found('ms@2.1')).toEqual(['ms@2.1.2']);
    expect(found('old-kleur, @sindresorhus/is@4.0.0')).toEqual(['@sindresorhus/is@4.0.0', 'kleur@2.0.2']);
    expect(found('preact')).toEqual(['preact@10.19.2', 'preact-render-to-string@6.2.0']);
    expect(rows()[0]).toContain('Direct dependency of packages/ui');
    expect(found('preact@10.1')).toEqual([]);
    expect(container.textContent).toContain('The lockfile has no package like “preact@10.1”.');
  });
});

describe('the line', () => {
  const many = Object.fromEntries(Array.from({ length: 1200 }, (_, at) => [`deep-${at}`, '1.0.0']));
  const failing = (service: string, host: RegExp) => (url: URL, body) => {
    if (host.test(url.host)) throw new FailureError({ kind: 'service-fault', service });
    return fakeNpm({}, [{ id: 'MAL-2', package: 'bad' }])(url, body);
  };

  test('says how few rows the registry was asked for', async () => {
    const { asked } = askHandlers(fakeNpm());
    const { line } = await checked(project({ top: '1.0.0' }, many));
    expect(line()).toBe('1,201 packages | none malicious or vulnerable | 1 checked for other flags');
    expect(asked.filter(({ host }) => !host.includes('osv')).map(({ pathname }) => pathname)).toEqual([
      '/top/1.0.0',
    ]);
    expect(asked.length).toBeLessThanOrEqual(4);
  });

  test('rules nothing out while OSV fails', async () => {
    askHandlers(failing('osv', /osv/));
    const { line, container } = await checked(project({ top: '1.0.0' }, { bad: '1.0.0' }));
    expect(line()).toBe('2 packages | advisories not checked | 1 checked for other flags');
    expect(container.textContent).toContain('OSV failed');
    expect(container.textContent).toContain('Nothing is flagged so far.');
  });

  test('tells of malware while the registry fails', async () => {
    askHandlers(failing('registry', /^registry/));
    const { line, rows } = await checked(project({ top: '1.0.0' }, { bad: '1.0.0' }));
    expect(line()).toBe('2 packages | 1 malicious | other flags not checked');
    expect(rows()[0]).toContain('Clean version not checked.');
  });

  test('counts a hash that is not the registry’s, and a look-alike name', async () => {
    askHandlers(fakeNpm({ top: [{ version: '1.0.0', dist: { integrity: integrityOf('other', '1.0.0') } }] }));
    const { line } = await checked(project({ top: '1.0.0' }, { exprses: '1.0.0' }));
    expect(line()).toBe(
      '2 packages | 1 with another hash | 1 with a look-alike name | none malicious or vulnerable',
    );
  });

  test.each([
    ['a year of steady use', () => 10_000, ''],
    ['few downloads', () => 1000, ' | 1 with a look-alike name'],
    ['a burst of downloads', (day) => (day > 300 ? 1e6 : 0), ' | 1 with a look-alike name'],
  ])('judges a look-alike name with %s', async (_, countOn, counted) => {
    const downloads = Array.from({ length: 365 }, (_, at) => ({
      day: addDays('2025-01-01', at),
      downloads: countOn(at),
    }));
    const year = { package: 'exprses', start: '2025-01-01', end: '2025-12-31', downloads };
    askHandlers((url, body) => (url.host === 'api.npmjs.org' ? year : fakeNpm()(url, body)));
    const { line } = await checked(project({ top: '1.0.0' }, { exprses: '1.0.0' }));
    expect(line()).toBe(`2 packages${counted} | none malicious or vulnerable`);
  });

  test('keeps the look-alike flag of a name that npm has removed', async () => {
    askHandlers(fakeNpm({ exprses: null }));
    const { rows } = await checked(project({ top: '1.0.0' }, { exprses: '1.0.0' }));
    expect(rows()[0]).toContain('Looks like express');
  });
});

describe('private names', () => {
  const proxied = (name: string) => ({
    version: '1.0.0',
    resolved: `https://npm.corp.test/${name}/-/${name}-1.0.0.tgz`,
  });
  const sent = (npm = fakeNpm()) => {
    const log: string[] = [];
    askHandlers((url, body) => {
      log.push(decodeURIComponent(url.href) + JSON.stringify(body));
      return npm(url, body);
    });
    return () => log.join();
  };

  test.each([
    ['the lockfile', project({ top: '1.0.0', secret: proxied('secret') })],
    [
      'a scope’s setting',
      {
        ...project({ top: '1.0.0' }, { '@secret/pay': '1.0.0' }),
        '.npmrc': '@secret:registry=https://npm.corp.test',
      },
    ],
  ])('that %s tells of are not sent', async (_, files) => {
    const log = sent();
    const { line, search, container } = await checked(files);
    expect(line()).toBe('1 package | none malicious or vulnerable | 1 more not looked up');
    search('secret');
    expect(container.textContent).toContain('Not checked: from npm.corp.test.');
    expect(container.querySelector('[data-package]')).toBeNull();
    expect(log()).not.toContain('secret');
  });

  test('a workspace’s own setting counts', async () => {
    const log = sent();
    await checked({
      ...fixtureFiles('lockfiles/update/pnpm-9/before'),
      'packages/ui/.npmrc': 'registry=https://npm.corp.test',
    });
    expect(log()).toContain('is-odd');
    expect(log()).not.toContain('mri');
  });

  test('a broken setting withholds every doubtful name, and is named', async () => {
    sent();
    const { rows, problems } = await contentIn({
      ...fixtureFiles('lockfiles/update/pnpm-9/before'),
      'bunfig.toml': '[install',
    });
    expect(rows.flatMap(({ entry }) => entry?.name ?? [])).toEqual(['debug', 'ms', 'ms']);
    expect(problems).toMatchObject([{ path: 'bunfig.toml' }]);
  });

  test('a popular package behind a proxy is npm’s only if the hashes agree', async () => {
    const hashed = (name: string) => [{ version: '1.0.0', dist: { integrity: integrityOf(name, '1.0.0') } }];
    sent(
      fakeNpm(
        { ms: hashed('ms'), debug: hashed('other') },
        ['ms', 'debug'].map((name) => ({ id: `GHSA-${name}`, package: name })),
      ),
    );
    const { line, rows } = await checked(project({}, { ms: proxied('ms'), debug: proxied('debug') }));
    expect(line()).toBe('1 package | 1 vulnerable | 1 more not looked up');
    expect(rows()).toEqual([expect.stringMatching(/^ms /)]);
  });
});
