import { expect, test } from 'vitest';
import { splitBreaking } from '@/utils/domain/release-notes/breaking';

test.each(['### ⚠ BREAKING CHANGES', '#### :boom: Breaking Change', '**Breaking changes:**', 'Breaking:'])(
  'the section under %j moves, up to the next of its rank',
  (title) => {
    expect(splitBreaking(`${title}\n\n- Needs gas\n\n### Fixes\n\n- Cools`)).toEqual({
      breaking: '- Needs gas',
      other: '### Fixes\n\n- Cools',
    });
  },
);

test('a heading that says more than "breaking" moves with its section and the sections in it', () => {
  expect(
    splitBreaking('### Major Changes\n\n#### Fuel\n\n- Needs gas\n\n### Patch Changes\n\n- Cools'),
  ).toEqual({
    breaking: '### Major Changes\n\n#### Fuel\n\n- Needs gas',
    other: '### Patch Changes\n\n- Cools',
  });
});

test.each([
  '- **BREAKING**: Needs gas',
  '- _Breaking:_ Needs gas',
  '- [Breaking] Needs gas',
  '- 💥 Breaking - Needs gas',
  '- feat(fuel)!: needs gas',
  '- `abc1234` fix!: needs gas',
  '- **(SEMVER-MAJOR)** Needs gas',
  '- Needs gas. This is a breaking change.',
  '- Fuel\n  - BREAKING: needs gas\n\n  ```js\n  gas()\n\n  ```',
])('the item %j moves alone', (item) => {
  expect(splitBreaking(`- Before\n${item}\n- After`)).toEqual({ breaking: item, other: '- Before\n- After' });
});

test('a heading goes when its last item has moved', () => {
  expect(splitBreaking('### Changed\n- BREAKING: gas\n### Fixed\n- Cools').other).toBe('### Fixed\n- Cools');
});

test.each([
  '- Stop pots from breaking in the heat',
  '- There are no breaking changes.',
  '- This is not a breaking change',
  '- NON-BREAKING: a new shelf',
  '### Non-breaking changes\n\n- A new shelf',
  '### Breaking changes\n\nNone.\n\n### Fixes\n\n- Cools',
  '```\nBREAKING: only an example\n```',
])('%j breaks nothing', (text) => {
  expect(splitBreaking(text)).toEqual({ breaking: '', other: text });
});
