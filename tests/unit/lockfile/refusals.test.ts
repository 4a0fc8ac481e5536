import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lockfileNameOf } from '@/utils/domain/lockfile/file-names';
import { readLockfile } from '@/utils/domain/lockfile/read-lockfile';
import { MAX_FILE_BYTES, UnreadableFile } from '@/utils/domain/manifest/unreadable-file';
import { lockfileIn, MANAGERS, rowsBetween, sideIn } from './fixtures';

function outcome(name, content) {
  try {
    return readLockfile(name, content);
  } catch (error) {
    if (error instanceof UnreadableFile) return error;
    throw error;
  }
}

test('knows lockfiles by their exact name, in any folder', () => {
  const paths = ['a/b/yarn.lock', 'npm-shrinkwrap.json', 'old-yarn.lock', 'yarn.lock/x'];
  expect(paths.map(lockfileNameOf)).toEqual(['yarn.lock', 'npm-shrinkwrap.json', undefined, undefined]);
});

test('refuses a file over 50 MB, and a binary one under any name', () => {
  expect(outcome('yarn.lock', new Uint8Array(MAX_FILE_BYTES + 1))).toMatchObject({ reason: 'too-large' });
  expect(outcome('bun.lockb', 'x')).toMatchObject({
    reason: 'binary',
    message: expect.stringContaining('bun.lockb'),
  });
  expect(outcome('bun.lock', '#!/usr/bin/env bun\n\0\0')).toMatchObject({ reason: 'binary' });
});

test.each([
  [
    'package-lock.json',
    '{"lockfileVersion": 4, "packages": {}}',
    'npm format version "4", and only versions 1 to 3',
  ],
  ['npm-shrinkwrap.json', '{"dependencies": {}}', 'does not say which npm format version'],
  ['pnpm-lock.yaml', "lockfileVersion: '10.0'", 'pnpm format version "10.0"'],
  ['yarn.lock', '__metadata:\n  version: 11', 'Yarn Berry format version "11"'],
  ['yarn.lock', '# yarn lockfile v2', 'Yarn classic format version "2"'],
  ['bun.lock', '{"lockfileVersion": 4,}', 'Bun format version "4"'],
])('%s %j has an unknown version', (name, text, message) => {
  expect(outcome(name, text)).toMatchObject({
    reason: 'unknown-version',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['package-lock.json', '{"lockfileVersion": 3}'],
  ['package-lock.json', '{"lockfileVersion": 3, "packages": {"node_modules/a": {}}}'],
  [
    'package-lock.json',
    `{"lockfileVersion": 1, ${'"dependencies": {"a": {"version": "1.0.0", '.repeat(5000)}"x": 1${'}}'.repeat(5000)}}`,
  ],
  ['pnpm-lock.yaml', "lockfileVersion: '9.0'"],
  ['pnpm-lock.yaml', lockfileIn('sources/pnpm-11').text.split('\n---')[0]],
  ['yarn.lock', '__metadata:\n  version: 8'],
  ['yarn.lock', '# yarn lockfile v1\na@1:\n'],
  ['bun.lock', '{"lockfileVersion": 1, "workspaces": {}, "packages": {"a": []}}'],
])('%s with a part missing or out of shape is broken (%#)', (name, text) => {
  expect(outcome(name, text)).toMatchObject({ reason: 'broken' });
});

test.each([
  ['package-lock.json', '{"lockfileVersion": 1}'],
  ['package-lock.json', '{"lockfileVersion": 3, "packages": {"": {}}}'],
  ['pnpm-lock.yaml', 'lockfileVersion: 5.4\n\nspecifiers: {}\n'],
  ['pnpm-lock.yaml', "lockfileVersion: '9.0'\n\nimporters:\n\n  .: {}\n"],
  ['yarn.lock', '# yarn lockfile v1\n\n\n'],
])('%s of a project without dependencies is read (%#)', (name, text) => {
  expect(readLockfile(name, text).packages).toEqual([]);
});

test('a line that would stall a regular expression is refused', () => {
  expect(outcome('yarn.lock', `a@1:\n  version${' '.repeat(1e6)}"1`)).toMatchObject({
    reason: 'broken',
    line: 2,
  });
});

// Nothing in a Yarn classic file says that an entry should follow.
test.each(MANAGERS.filter((manager) => manager !== 'yarn-1'))(
  '%s: a file cut short is refused',
  (manager) => {
    const { name, text } = lockfileIn(`update/${manager}/after`);
    for (const share of [0.3, 0.5, 0.7, 0.9]) {
      expect(outcome(name, text.slice(0, text.length * share))).toMatchObject({ reason: 'broken' });
    }
  },
);

describe.each(MANAGERS)('%s', (manager) => {
  const { name, text } = lockfileIn(`update/${manager}/after`);
  const lines = text.split('\n');

  test('no other text is read as an empty lockfile', () => {
    expect(outcome(name, new Uint8Array())).toMatchObject({ reason: 'empty' });
    for (const other of [
      '{}',
      '# nothing',
      '404: Not Found',
      '<!DOCTYPE html>\n<p>Busy',
      'oid sha256:1\nsize 1',
    ]) {
      expect(outcome(name, other)).toBeInstanceOf(UnreadableFile);
    }
  });

  test('names the line of a conflict marker', () => {
    const conflicted = lines.toSpliced(6, 0, '<<<<<<< HEAD', '=======', '>>>>>>> main').join('\r\n');
    expect(outcome(name, conflicted)).toMatchObject({ reason: 'conflict', line: 7 });
  });

  test.each([`update/${manager}/after`, `sources/${manager}`])(
    'damage to %s is read or refused',
    (folder) => {
      const intact = sideIn(folder);
      const original = lockfileIn(folder).text;
      const junk = fc.oneof(
        fc.string(),
        fc.constantFrom('', '\n', '  ', '@', '%', '"', ': ', 'null', '{}', '\uD800'),
      );
      const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(30), junk), {
        minLength: 1,
        maxLength: 3,
      });
      fc.assert(
        fc.property(fc.noBias(edits), (list) => {
          const damaged = list.reduce(
            (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
            original,
          );
          const lockfile = outcome(name, damaged);
          if (lockfile instanceof UnreadableFile) expect(lockfile.message).not.toMatch(/undefined|\[object/);
          else expect(rowsBetween(intact, { lockfile }).every((row) => row.from ?? row.to)).toBe(true);
        }),
        { seed: 6, numRuns: 150 },
      );
    },
  );
});
