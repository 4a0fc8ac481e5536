import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeFailure, isTransient } from '@/utils/domain/failure/failure';
import { CHECKS, type Check, type Concern, EXAMINED_AT_A_TIME } from '@/utils/domain/owner/concern';
import { formatCount, plural } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { useCommands } from '../hooks/use-commands';
import { Count } from '../ui/figures';
import { ShowAll, usePaging } from '../ui/paging';
import { FailureNotice, Progress } from '../ui/states';
import { ConcernEntry } from './ConcernEntry';
import { type Concerns, useConcerns } from './use-concerns';
import type { OwnerData } from './use-owner';

const CHECK_NAMES: Record<Check, string> = {
  releases: 'anything',
  history: 'the age of new dependencies',
  downloads: 'downloads',
  advisories: 'advisories',
  versions: 'the versions in use',
  dependencies: 'dependencies',
  issues: 'open issues',
};

interface Props {
  owner: OwnerData;
  atFirst: number;
  /** For a widget, which must keep to the room that is held for it. */
  foldsSignals?: boolean;
}

/** The ranked concerns, and how many of the owner's packages were examined. Mounting it starts the checks. */
export function NeedsAttention({ owner, atFirst, foldsSignals = false }: Props): JSX.Element {
  const found = useConcerns(owner);
  const { concerns, snoozed } = found;
  const paging = usePaging(concerns, atFirst, Infinity);
  const [showsSnoozed, setShowsSnoozed] = useState(false);
  const { run, problem } = useCommands();

  const entries = (list: readonly Concern[], areSnoozed: boolean): JSX.Element | false =>
    list.length > 0 && (
      <ol class="attention-list" aria-label={areSnoozed ? 'Snoozed' : 'Needs attention'}>
        {list.map((concern) => (
          <ConcernEntry
            key={concern.id}
            concern={concern}
            isSnoozed={areSnoozed}
            foldsSignals={foldsSignals}
            onToggle={() => void run('snooze', { id: concern.id, isSnoozed: !areSnoozed })}
          />
        ))}
      </ol>
    );

  return (
    <div class="stack attention" data-attention={found.isBusy ? 'busy' : 'done'}>
      {entries(paging.shown, false)}
      {problem && <p role="alert">{problem}</p>}
      {(concerns.length > atFirst || snoozed.length > 0) && (
        <div class="spaced">
          <ShowAll of={paging} />
          {snoozed.length > 0 && (
            <button
              type="button"
              class="link"
              aria-expanded={showsSnoozed}
              onClick={() => setShowsSnoozed(!showsSnoozed)}
            >
              {formatCount(snoozed.length)} snoozed
            </button>
          )}
        </div>
      )}
      {showsSnoozed && entries(snoozed, true)}
      <Coverage found={found} owner={owner} />
    </div>
  );
}

function Coverage({ found, owner }: { found: Concerns; owner: OwnerData }): JSX.Element {
  const { concerns, snoozed, examined, goal, isBusy, answer, examineMore } = found;
  const count = owner.totals.count;
  if (isBusy) {
    return owner.isCounted ? (
      <Progress label="Examining the most downloaded:" done={examined.length} total={goal} />
    ) : (
      <p class="muted">The most downloaded packages are examined once all are counted.</p>
    );
  }

  const gaps = examined.flatMap(({ unchecked }) => unchecked);
  const reached = examined.length - gaps.filter(({ check }) => check === 'releases').length;
  const left = count - examined.length;
  const isClear = concerns.length === 0 && reached > 0;
  const canRetry = gaps.some(({ failure }) => isTransient(failure));

  return (
    <>
      {isClear && (
        <p>
          {gaps.length > 0 || answer.failure
            ? 'The checks that could run found nothing.'
            : `Nothing ${snoozed.length > 0 ? 'else ' : ''}needs attention${left > 0 ? ' among the packages examined' : ''}.`}
        </p>
      )}
      {CHECKS.map((check) => {
        const failed = gaps.filter((gap) => gap.check === check);
        return (
          failed.length > 0 && (
            <p key={check} class="notice note" data-unchecked={check}>
              <span>
                <strong>
                  Could not check {CHECK_NAMES[check]} for {plural(failed.length, 'package')}.
                </strong>{' '}
                {unique(failed.map(({ failure }) => describeFailure(failure))).join(' ')}
              </span>
            </p>
          )
        );
      })}
      {(!canRetry || answer.staleSince !== undefined) && <FailureNotice of={answer} />}
      <div class="attention-foot">
        <span class="muted">
          Examined <Count stat="examined" value={reached} /> of {plural(count, 'package')}
          {left > 0 &&
            (owner.totals.settled < count ? ', the most downloaded so far' : ', the most downloaded')}
        </span>
        {canRetry && (answer.failure || left <= 0) && (
          <button type="button" class="button" onClick={answer.retry}>
            Check again
          </button>
        )}
        {left > 0 && (
          <button type="button" class="button" onClick={examineMore}>
            Examine {formatCount(Math.min(left, EXAMINED_AT_A_TIME))} more
          </button>
        )}
      </div>
    </>
  );
}
