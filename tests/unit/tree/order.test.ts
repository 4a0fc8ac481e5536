import { expect, test } from 'vitest';
import { treeChecksOf } from '@/utils/domain/tree/summary';

test('a critical advisory goes before a moderate one that has a second flag, as in a lockfile', () => {
  const [root, ...others] = ['root', 'old', 'moderate', 'critical'].map((name) => ({
    release: { name, version: '1.0.0' },
  }));
  const nodes = new Map([[root, undefined], ...others.map((node) => [node, root])]);
  const found = (severity, ...kinds) => ({
    flags: kinds.map((kind) => ({ kind })),
    findings: severity ? [{ id: severity, severity }] : [],
  });
  const checked = new Map([
    ['old@1.0.0', found(null, 'deprecated')],
    ['moderate@1.0.0', found('moderate', 'vulnerable', 'deprecated')],
    ['critical@1.0.0', found('critical', 'vulnerable')],
  ]);
  expect(treeChecksOf({ nodes }, checked).flagged.map(({ name }) => name)).toEqual([
    'critical',
    'moderate',
    'old',
  ]);
});
