import type { JSX } from 'preact';
import type { LockfileKeeper } from '@/utils/domain/lockfile/locked-row';
import { type Ailment, ailmentOf } from '@/utils/domain/lockfile/remedy';
import { remedyCommand } from '@/utils/domain/lockfile/remedy-command';
import type { ManifestRow } from '@/utils/domain/manifest/rows';
import { NearestClean } from '../lockfile/NearestClean';
import type { Remedies } from '../lockfile/use-remedies';
import { CopyButton } from '../ui/CopyButton';

/** Under an override, the range does not say what an update would install. */
export function ailmentIn({ locked, target, flags, isOverridden }: ManifestRow): Ailment | undefined {
  return locked && target ? ailmentOf(locked, flags, isOverridden ? null : target.range) : undefined;
}

interface Props {
  row: ManifestRow;
  keeper: LockfileKeeper;
  remedies: Remedies;
}

/** What it takes to get from a flagged version in the lockfile to a clean one. */
export function UpdateAdvice({ row, keeper, remedies }: Props): JSX.Element | null {
  const ailment = ailmentIn(row);
  if (!ailment) return null;
  const state = remedies.get(ailment);
  const { inRange, nearest } = (state.status === 'done' && state.value) || {};
  if (!inRange) {
    return (
      <div class="manifest-instead">
        <NearestClean of={ailment} state={state} />
        {nearest &&
          (row.isOverridden
            ? ' The override may have to change too.'
            : !nearest.isDeprecated && ' The range does not allow it.')}
      </div>
    );
  }
  const command = remedyCommand(keeper, row, inRange);
  return (
    <div class="manifest-instead">
      {inRange.byUpdate
        ? `An update is enough: it installs ${inRange.version}.`
        : `The range allows ${inRange.version}, which is clean, but an update would not choose it.`}
      {command && (
        <div class="manifest-command">
          <code>{command}</code>
          <CopyButton text={() => command} label={`Copy the command for ${row.key}`} />
        </div>
      )}
    </div>
  );
}
