import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress } from '@/utils/domain/manifest/address';

const hosts = [
  'packages.invalid',
  'github.com',
  'codeload.github.com',
  'xn--a.invalid',
  'A.invalid',
  '1.2.3',
];
const part = fc.oneof(
  fc.constantFrom('fern', '..', '.', 'a.git', '%2e', 'a b'),
  fc.stringMatching(/^[\w.+@-]{1,6}$/),
);

test('a tarball’s address reads the same with the URL parser as without it', () => {
  const address = fc
    .tuple(
      fc.constantFrom(...hosts),
      fc.constantFrom('', '@scope/'),
      part,
      part,
      fc.constantFrom('', '#abc', '?a'),
    )
    .map(([host, scope, name, file, end]) => `://${host}/${scope}${name}/-/${file}.tgz${end}`);
  // The short way takes only a scheme in lower case.
  fc.assert(
    fc.property(address, (rest) => {
      expect(parseAddress(`https${rest}`)).toEqual(parseAddress(`HTTPS${rest}`));
    }),
    { numRuns: 2000 },
  );
});
