import { describe, expect, test } from 'vitest';
import { factChangesBetween } from '@/utils/domain/diff/facts';
import { choicesAround } from '@/utils/domain/diff/version-choices';
import { parseBuildOrigin } from '@/utils/sources/attestations';
import { parseRelease } from '@/utils/sources/version-manifest';

const changes = (before: object, after: object) =>
  factChangesBetween(
    parseRelease({ name: 'alpha', version: '1.0.0', ...before }),
    parseRelease({ name: 'alpha', version: '1.1.0', ...after }),
  );

test('another spelling of the licence and another order of dependencies are no change', () => {
  expect(
    changes(
      { license: '(MIT OR Apache-2.0)', dependencies: { a: '1', b: '2' }, scripts: { test: 'a' } },
      { license: 'Apache 2 or mit', dependencies: { b: '2', a: '1' }, scripts: { test: 'b' } },
    ),
  ).toEqual({ entries: [], singles: [] });
});

test('hooks come first, and within a list what is new', () => {
  const { entries, singles } = changes(
    { main: 'a.js', scripts: { postinstall: 'node a' }, dependencies: { moved: '1', constructor: '1' } },
    {
      main: 'a.mjs',
      types: 'a.d.ts',
      scripts: { postinstall: 'node b' },
      dependencies: { moved: '2', fresh: '' },
      optionalDependencies: { far: 'github:a/b' },
    },
  );
  expect(entries.map(Object.values)).toEqual([
    ['installCommands', 'postinstall', 'node a', 'node b'],
    ['dependencies', 'fresh', null, ''],
    ['dependencies', 'moved', '1', '2'],
    ['dependencies', 'constructor', '1', null],
    ['optionalDependencies', 'far', null, 'github:a/b'],
  ]);
  expect(singles).toEqual(['moduleFormat', 'bundlesTypes']);
});

describe('provenance', () => {
  const SHA = 'a'.repeat(40);
  const statement = (predicateType: string, predicate: object) => ({
    predicateType,
    bundle: { dsseEnvelope: { payload: btoa(JSON.stringify({ predicate })) } },
  });
  const originOf = (version: string, predicate: object) =>
    parseBuildOrigin({
      attestations: [
        statement('publish', {}),
        statement(`https://slsa.dev/provenance/${version}`, predicate),
      ],
    });
  const built = (uri: string, gitCommit: string, invocationId: string) =>
    originOf('v1', {
      buildDefinition: { resolvedDependencies: [{ uri, digest: { gitCommit } }] },
      runDetails: { metadata: { invocationId } },
    });

  test('of either SLSA version gives the commit and the run', () => {
    const uri = 'git+https://github.com/a/b@refs/tags/b@1.0.0';
    const origin = {
      repository: 'github.com/a/b',
      commit: { sha: SHA, url: `https://github.com/a/b/commit/${SHA}` },
      runUrl: 'https://github.com/a/b/actions/runs/7/attempts/2',
    };
    expect(built(uri, SHA, origin.runUrl)).toEqual(origin);
    const invocation = { configSource: { uri, digest: { sha1: SHA } } };
    expect(originOf('v0.2', { invocation, metadata: { buildInvocationId: '7-2' } })).toEqual(origin);
  });

  test('links only to web addresses', () => {
    expect(built('javascript:void 0', SHA, '')).toBeNull();
    expect(built('git+https://gitlab.com/a/b.git', '../x', 'javascript:void 0')).toEqual({
      repository: 'gitlab.com/a/b',
      commit: null,
      runUrl: null,
    });
  });

  test('may be absent, but a reply of another shape is an error', () => {
    expect(parseBuildOrigin({ attestations: [] })).toBeNull();
    expect(() => parseBuildOrigin([7])).toThrow();
  });
});

test('a picker has every version of a small package, and of a large one the nearest releases', () => {
  expect(choicesAround(['1.0.0-rc.1', '1.0.0'], 'latest')).toEqual(['1.0.0', '1.0.0-rc.1']);
  const many = Array.from({ length: 2000 }, (_, at) => [`1.${at}.0-rc.1`, `1.${at}.0`]).flat();
  const endsOf = (chosen: string) => [0, -1].map((at) => choicesAround(many, chosen).at(at));
  expect(endsOf('1.1000.0')).toEqual(['1.1199.0', '1.800.0']);
  expect(endsOf('1.0.0')).toEqual(['1.399.0', '1.0.0']);
  expect(endsOf('latest')).toEqual(['1.1999.0', '1.1600.0']);
});
