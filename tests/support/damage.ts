import fc from 'fast-check';

type Path = string[];

function pathsIn(value: unknown, path: Path = []): Path[] {
  const inner = typeof value === 'object' && value ? Object.entries(value) : [];
  return [path, ...inner.flatMap(([key, child]) => pathsIn(child, [...path, key]))];
}

function replaced(value: unknown, [key, ...rest]: Path, by: unknown): unknown {
  if (key === undefined) return by;
  if (typeof value !== 'object' || !value) return value;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, by) });
}

const oddValue = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(
    undefined,
    null,
    '',
    0,
    -1,
    1.5,
    1e300,
    '9'.repeat(400),
    '2026-02-30',
    'constructor',
    [],
    {},
  ),
);

/** A sound JSON value with a few parts replaced or gone. Random JSON alone would never get past a first check. */
export function damaged(sound: unknown): fc.Arbitrary<unknown> {
  const edit = fc.tuple(fc.constantFrom(...pathsIn(sound)), oddValue);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const value = edits.reduce((soFar, [path, by]) => replaced(soFar, path, by), sound);
    return JSON.parse(JSON.stringify(value ?? null));
  });
}
