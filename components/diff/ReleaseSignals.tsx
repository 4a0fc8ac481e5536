import type { JSX } from 'preact';
import { toneOf } from '@/utils/domain/flags/table';
import { LastUsual, Signals } from '../flags/flags';
import { useAnswer } from '../hooks/use-answer';
import { Icon } from '../ui/Icon';
import { FailureNotice } from '../ui/states';
import type { Pair } from './use-ends';

/** How the second version broke with its package's history when it came out, however long ago that was. */
export function ReleaseSignals({ pair: { before, after } }: { pair: Pair }): JSX.Element {
  const answer = useAnswer('releaseSignals', { name: after.name, version: after.version });
  const unusual = answer.data;
  return (
    <>
      {unusual && (
        <div class={`notice ${toneOf('unusual-release')}`}>
          <Icon name="warning" />
          <div>
            <strong>{after.version} broke with this package’s history.</strong>
            <Signals of={unusual} />
            {unusual.lastUsual !== before.version && <LastUsual of={unusual} />}
          </div>
        </div>
      )}
      <FailureNotice of={answer} lead="Release history not checked." />
    </>
  );
}
