import { expect, test } from 'vitest';
import { parseChangesPayload, withDiffs } from '@/utils/domain/pull/changes-payload';
import { changesData, diffEntry } from '../../../scripts/stand-in/github/pull-pages.ts';
import { addPull } from '../../../scripts/stand-in/world/pull.ts';
import { Repository } from '../../../scripts/stand-in/world/repository.ts';
import { readShared, sharedTest } from '../../support/shared.ts';

const pull = addPull(new Repository({ repository: 'acme/shop' }), {
  before: { 'a/package.json': '{}' },
  after: { 'b/package.json': '{}', 'c.js': '1' },
  renames: { 'b/package.json': 'a/package.json' },
  drawn: 0,
});

test('a large pull request names the diffs that tell the merge base and the old paths', () => {
  const payload = parseChangesPayload(changesData(pull), pull.path);
  expect(payload).toMatchObject({ mergeBase: null, renamed: ['b/package.json'], smallest: 'c.js' });
  expect(withDiffs(payload, [diffEntry(pull, pull.files[0])])).toMatchObject({
    mergeBase: pull.mergeBase,
    renamed: [],
    files: [{ oldPath: 'a/package.json', status: 'changed' }, { status: 'added' }],
  });
});

test('refuses the data of another pull request, of a range, or of another shape', () => {
  expect(parseChangesPayload(changesData(pull), '/acme/shop/pull/2')).toBeNull();
  for (const data of [changesData(pull, 'RANGE'), { payload: { diffSummaries: [] } }, null, []]) {
    expect(parseChangesPayload(data, pull.path)).toBeNull();
  }
});

sharedTest('takes the merge base from a saved reply, and not the tip of the base branch', () => {
  const read = (number) =>
    parseChangesPayload(
      JSON.parse(readShared(`pages/github/pr-changes-2026-08-vscode-${number}.json`)),
      `/microsoft/vscode/pull/${number}`,
    );
  expect(read(327442)).toMatchObject({
    mergeBase: 'a8f3714f87b9247cf40554df3492987490784ead',
    head: 'cc622d141566291a1788c2b2cf2ce6fa80d6622c',
    isComplete: true,
  });
  expect(read(327417).files).toHaveLength(28);
});
