import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isPackageName } from '@/utils/domain/package/names';
import { packageQuery } from '@/utils/domain/query/build';
import { parseQuery } from '@/utils/domain/query/parse';
import { npmPageAt, npmUrlOf } from '@/utils/domain/sites/npm-pages';

const pkg = (name: string, version: string | null = null) => ({ kind: 'package', name, version });
const diff = (name: string, from: string, to: string) => ({ kind: 'diff', name, from, to });

test.each([
  ['', { kind: 'home' }],
  ['pkg:react', pkg('react')],
  ['  PKG: "JSONStream" ', pkg('JSONStream')],
  ["pkg:'react'", pkg('react')],
  ['pkg:@scope/name', pkg('@scope/name')],
  ['@buildup_ag/eslint-plugin', pkg('@buildup_ag/eslint-plugin')],
  ['pkg:-', pkg('-')],
  ['pkg:120fps', pkg('120fps')],
  ['pkg:backbone.intactmodel', pkg('backbone.intactmodel')],
  ['pkg:constructor', pkg('constructor')],
  ['pkg:name@1.2.3', pkg('name', '1.2.3')],
  ['pkg:name@v1.2.3', pkg('name', '1.2.3')],
  ['pkg:name@next', pkg('name', 'next')],
  ['pkg:name@', pkg('name')],
  ['pkg:npm', pkg('npm')],
  ['pkg:npm/name@1.2.3', pkg('name', '1.2.3')],
  ['pkg:npm/%40scope/name@1.2.3?vcs_url=x#sub', pkg('@scope/name', '1.2.3')],
  ['@scope/name@2.0.0-rc.1', pkg('@scope/name', '2.0.0-rc.1')],
  ['react@18', pkg('react', '18')],
  ['pkg:name@1.2.0..1.3.0', diff('name', '1.2.0', '1.3.0')],
  ['name@1.2.0...1.3.0', diff('name', '1.2.0', '1.3.0')],
  ['@s/c@v1.2.0..v2.0.0-rc.1', diff('@s/c', '1.2.0', '2.0.0-rc.1')],
  ['pkg:@s/c@latest...next', diff('@s/c', 'latest', 'next')],
  ['name@1 .. latest', diff('name', '1', 'latest')],
  ['a@1.0.0..2.0.0 vs b', { kind: 'compare', names: ['a', 'b'] }],
  ['wait .. what', { kind: 'search', text: 'wait .. what' }],
  ['@some_user', { kind: 'owner', name: 'some_user' }],
  ['~some.user', { kind: 'owner', name: 'some.user' }],
  ['@scope/', { kind: 'owner', name: 'scope' }],
  ['a vs b VS @s/c', { kind: 'compare', names: ['a', 'b', '@s/c'] }],
  ['pkg:a vs pkg:b vs', { kind: 'compare', names: ['a', 'b'] }],
  ['a vs a', pkg('a')],
  ['https://www.npmjs.com/package/@s/c/v/1.0.0?activeTab=readme', pkg('@s/c', '1.0.0')],
  ['npmjs.com/package/%40s%2Fc/', pkg('@s/c')],
  ['npmjs.com/ranged', pkg('ranged')],
  ['https://www.npmjs.com/chart.js/?activeTab=versions#readme', pkg('chart.js')],
  ['npmjs.org/@s/c', pkg('@s/c')],
  ['npmjs.com/%40s%2Fc/v/1.0.0', pkg('@s/c', '1.0.0')],
  ['npmjs.com/@s/settings', pkg('@s/settings')],
  ['npmjs.com/package/settings', pkg('settings')],
  ['https://www.npmjs.com/~ann?activeTab=packages', { kind: 'owner', name: 'ann' }],
  ['https://www.npmjs.com/org/acme', { kind: 'owner', name: 'acme' }],
  ['https://www.npmjs.com/search?q=date+picker', { kind: 'search', text: 'date picker' }],
  ['git@github.com:a/b.git', { kind: 'repository', owner: 'a', repo: 'b', path: [] }],
  [
    'https://github.com/a/b/tree/main/x#readme',
    { kind: 'repository', owner: 'a', repo: 'b', path: ['tree', 'main', 'x'] },
  ],
  ['npm i name', pkg('name')],
  ['$ npm install --save-dev @s/c@^2', pkg('@s/c', '^2')],
  ['pnpm add --filter web name', pkg('name')],
  ['yarn add alias@npm:real@1.0.0', pkg('real', '1.0.0')],
  ['npm i a b', { kind: 'compare', names: ['a', 'b'] }],
  ['react', { kind: 'search', text: 'react' }],
  ['n', { kind: 'search', text: 'n' }],
  ['keywords:cli  colour', { kind: 'search', text: 'keywords:cli colour' }],
  ['date picker vs calendar', { kind: 'search', text: 'date picker vs calendar' }],
  ['https://github.com.example.org/a/b', { kind: 'search', text: 'https://github.com.example.org/a/b' }],
])('%j', (text, expected) => {
  expect(parseQuery(text)).toEqual(expected);
});

test.each([
  ['pkg:', /package name/],
  ['pkg:two words', /URL-friendly/],
  ['pkg:../admin', /cannot start with a period/],
  ['pkg:@s/..', /cannot start with a period/],
  ['pkg:name@..', /not a version/],
  ...['1.0.0..', '..1.0.0', '1..2..3', '1....2'].map((span) => [`name@${span}`, /each side of the dots/]),
  ['pkg:name@1.0.0../admin', /not a version/],
  ['pkg:two words@1..2', /URL-friendly/],
  [`pkg:${'a'.repeat(215)}`, /longer than 214/],
  ['@a<b', /not a valid user/],
  ['word '.repeat(16), /up to 64 characters, and it has 79/],
  [`maintainer:${'a'.repeat(54)}`, /it has 65/],
  ['a vs b vs c vs d vs e vs f vs g vs h vs i', /up to 8/],
  ['https://github.com/a', /names no repository/],
  ['https://www.npmjs.com/settings', /shows no package/],
  ...['', 'login?next=/', 'products/', 'package', 'org', '~', 'policies/terms', 'settings/ann/packages'].map(
    (path) => [`npmjs.com/${path}`, /shows no package/],
  ),
])('%j is refused with its reason', (text, reason) => {
  expect(parseQuery(text)).toEqual({ kind: 'invalid', reason: expect.stringMatching(reason) });
});

describe('for any input', () => {
  const options = { seed: 5, numRuns: 2000 };
  const word = fc.stringMatching(/^[a-zA-Z0-9][\w.-]{0,20}$/);
  const name = fc.oneof(
    word,
    fc.tuple(word, word).map(([scope, rest]) => `@${scope}/${rest}`),
  );
  const version = fc.constantFrom(null, '1.2.3', 'next', '0.0.0-rc.1+build');
  const pieces = fc.constantFrom(
    'pkg:',
    'npm/',
    '@',
    '~',
    '/',
    ' vs ',
    'npm i ',
    '%',
    '"',
    'npmjs.com/package/',
    'github.com:',
    '\ud800',
  );
  const noise = fc
    .array(fc.oneof(pieces, fc.string({ unit: 'binary', maxLength: 4 }), word))
    .map((parts) => parts.join(''));

  test('it never throws, and gives only what the services can take', () => {
    const property = fc.property(noise, (text) => {
      const query = parseQuery(text);
      if (query.kind === 'package') expect(isPackageName(query.name)).toBe(true);
      if (query.kind === 'compare') expect(query.names.every(isPackageName)).toBe(true);
      if (query.kind === 'search') expect(query.text.length <= 64 && query.text.isWellFormed()).toBe(true);
    });
    fc.assert(property, options);
  });

  test('a package survives being written as a query, padded or quoted, and as an npm address', () => {
    const property = fc.property(name, version, (name, version) => {
      const text = packageQuery(name, version);
      for (const typed of [text, ` "${text}" `, text.replace('pkg', 'PKG')]) {
        expect(parseQuery(typed)).toEqual(pkg(name, version));
      }
      expect(npmPageAt(new URL(npmUrlOf({ kind: 'package', name, version })))).toEqual(pkg(name, version));
    });
    fc.assert(property, options);
  });
});
