import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAllDocuments, stringify } from 'yaml';
import { parseBlockYaml } from '@/utils/domain/lockfile/block-yaml';
import { lockfileIn, MANAGERS } from './fixtures';

const byLibrary = (text: string) =>
  parseAllDocuments(text, { schema: 'failsafe' }).map((document) => document.toJS());

test.each(MANAGERS.filter((manager) => /pnpm|yarn-[34]/.test(manager)))(
  'reads %s as the library does',
  (manager) => {
    for (const { text } of [lockfileIn(`update/${manager}/after`), lockfileIn(`sources/${manager}`)]) {
      expect(parseBlockYaml(text)).toEqual(byLibrary(text));
    }
  },
);

test.each([
  [
    'a formatter’s layout',
    'a:\n  resolution:\n    {\n      integrity: sha512-x==,\n    }\n  cpu:\n    [x64, "arm"]\n',
  ],
  ['block text', 'a:\n  deprecated: |-\n    Use: b\n\n    # or c\n  next: 1\n'],
  ['folded text', "a: 'it''s\n  long'\nb: one\n  two\n"],
  ['lists', "a:\n  - '@s/b'\n  - c\nd:\n- e\nf: []\n"],
  [
    'a list of mappings',
    'a:\n  variants:\n    - resolution:\n        type: binary\n      targets:\n        - cpu: x64\n',
  ],
  [
    'long keys',
    '? "a@1, a@2"\n:\n  version: 2\n? b@1(c@2)\n: dependencies:\n    c: 2\n  optional: true\n? d\n: {}\n',
  ],
  ['comments', '# one\na: b # two\nc: # three\n  # four\n  d: e#f\n'],
  ['colons in keys and values', 'a@https://x.invalid/a:\n  r: {tarball: https://x.invalid:1/a, b: "c, d"}\n'],
])('reads %s as the library does', (_, text) => {
  expect(parseBlockYaml(text)).toEqual(byLibrary(text));
});

test('reads back what the library writes', () => {
  const key = fc.stringMatching(/^[a-z@/][a-z@/.:()' "#-]{0,12}$/);
  const leaf = fc.oneof(
    fc.string(),
    fc.array(fc.string()),
    fc.array(fc.string()).map((lines) => lines.join('x\n')),
  );
  const tree = fc.dictionary(key, fc.oneof(leaf, fc.dictionary(key, leaf)), { minKeys: 1 });
  fc.assert(
    fc.property(tree, fc.boolean(), (value, singleQuote) => {
      const text = stringify(value, { singleQuote });
      expect(parseBlockYaml(text)).toEqual(byLibrary(text));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test.each([
  ['a: 1\nb: 2\na: 3', 3, '"a" appears twice'],
  ['a:\n    b: 1\n  c: 2', 3, 'the indentation is uneven'],
  ['a: 1\nb', 2, 'expected a name and a colon'],
  ['a:\n  b: {c: 1', 2, 'the value cannot be read'],
  ['a: 1\nb: *a', 2, 'the value cannot be read'],
])('%j is broken on line %i', (text, line, problem) => {
  expect(() => parseBlockYaml(text)).toThrow(`Broken YAML on line ${line}: ${problem}.`);
});
