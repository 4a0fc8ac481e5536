import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classifySpec } from '@/utils/domain/manifest/spec';

const registry = (name: string, range: string, isTag = false) => ({ type: 'registry', name, range, isTag });
const git = (host: string, ref?: string) => ({ type: 'git', host, url: `https://${host}/a/menu`, ref });

test.each([
  ['^1.2.3', registry('menu', '^1.2.3')],
  [' >= 1.0 <2 || 3.x ', registry('menu', '>= 1.0 <2 || 3.x')],
  ['', registry('menu', '*')],
  ['v1.0.0', registry('menu', 'v1.0.0')],
  ['next', registry('menu', 'next', true)],
  ['npm:string-width@^4.2.0', registry('string-width', '^4.2.0')],
  ['npm:@s/other', registry('@s/other', '*')],
  ['npm:@s/other@beta', registry('@s/other', 'beta', true)],
  ['npm:^2.0.0', registry('menu', '^2.0.0')],
  ['npm:x', registry('x', '*')],
  ['npm:120fps', registry('120fps', '*')],
  ['workspace:^', { type: 'workspace', range: '^' }],
  ['catalog:', { type: 'catalog', catalog: 'default' }],
  ['catalog:legacy', { type: 'catalog', catalog: 'legacy' }],
  ['file:../menu', { type: 'file', path: '../menu' }],
  ['../menu', { type: 'file', path: '../menu' }],
  ['~/menu', { type: 'file', path: '~/menu' }],
  ['C:\\menu', { type: 'file', path: 'C:\\menu' }],
  ['menu-1.0.0.tgz', { type: 'file', path: 'menu-1.0.0.tgz' }],
  ['vendor/a/menu', { type: 'file', path: 'vendor/a/menu' }],
  ['link:../menu', { type: 'link', path: '../menu' }],
  ['portal:../menu', { type: 'portal', path: '../menu' }],
  [
    'patch:menu@npm%3A1.0.0#~/a.patch',
    { type: 'patch', target: registry('menu', '1.0.0'), patch: '~/a.patch' },
  ],
  ['jsr:@std/path@^1', { type: 'jsr', name: '@std/path', range: '^1' }],
  ['jsr:^1', { type: 'jsr', name: 'menu', range: '^1' }],
  ['a/menu', git('github.com')],
  ['a/menu#semver:^1', git('github.com', 'semver:^1')],
  ['github:a/menu#feature/x', git('github.com', 'feature/x')],
  ['gitlab:a/menu', git('gitlab.com')],
  ['bitbucket:a/menu', git('bitbucket.org')],
  ['git+https://github.com/a/menu.git', git('github.com')],
  ['https://GitHub.com/a/menu', git('github.com')],
  ['git://git.invalid/a/menu.git#v1', git('git.invalid', 'v1')],
  ['git@git.invalid:a/menu.git', git('git.invalid')],
  ['git+ssh://git@git.invalid:a/menu.git', git('git.invalid')],
  ['git+ssh://git@git.invalid:2222/a/menu.git', git('git.invalid:2222')],
  ['git+https://user:secret@git.invalid/a/menu.git', git('git.invalid')],
  ['https://user:secret@x.invalid/a.tgz', { type: 'url', host: 'x.invalid', url: 'https://x.invalid/a.tgz' }],
  ['exec:./make.js', { type: 'unknown' }],
  ['runtime:^24.0.0', { type: 'unknown' }],
  ['javascript:alert(1)', { type: 'unknown' }],
  ['npm:other@github:a/b', { type: 'unknown' }],
  ['not a range', { type: 'unknown' }],
])('%j', (text, spec) => {
  expect(classifySpec('menu', text)).toEqual(spec);
});

test.each(['', '../x', 'a b', '@s/a/b', '<b>'])('the key %j is never looked up', (key) => {
  expect(classifySpec(key, '1.0.0')).toEqual({ type: 'unknown' });
});

test('any text gets a class, and a registry name is safe in a URL', () => {
  const start = fc.constantFrom('', 'npm:', 'patch:', 'jsr:', 'git+ssh://', 'https://', 'github:', '%', '@');
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), start, fc.string(), (key, prefix, rest) => {
      const spec = classifySpec(key, prefix + rest);
      if (spec.type === 'registry') expect(spec.name).toMatch(/^(@[^/?#\s]+\/)?[^/?#\s]+$/);
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect(classifySpec('\uD800', '1')).toEqual({ type: 'unknown' });
});
