import './dependents.css';
import type { JSX } from 'preact';
import { DEPENDENTS_AT_A_TIME, type Dependent } from '@/utils/domain/dependents/dependent';
import {
  type DependentsFilter,
  filterDependents,
  majorChoices,
  parseDependentsFilter,
} from '@/utils/domain/dependents/filter';
import { formatCount } from '@/utils/lib/format';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useCommands } from '../hooks/use-commands';
import { useRoute } from '../hooks/use-route';
import { Choice, Section } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { WebLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { DependentCount } from './DependentCount';
import { DependentsTable } from './DependentsTable';
import { type DependentList, useDependents } from './use-dependents';
import { describeList, describeOmitted } from './wording';

export function DependentsSection({ name }: { name: string }): JSX.Element {
  const list = useDependents(name);
  const filter = parseDependentsFilter(useRoute().params.dependents);
  const { dependents, failure } = list;
  const filters = dependents && dependents.length > 0 && (
    <Filters list={list} all={dependents} filter={filter} />
  );
  return (
    <Section title="Dependents" aside={filters}>
      <DependentCount name={name} />
      {dependents === null && <p class="muted">No list. ecosyste.ms has no record of this package.</p>}
      {dependents && <Listed target={name} list={list} all={dependents} filter={filter} />}
      {dependents === undefined && !failure && (
        <p role="status" aria-label="Loading dependents">
          <Skeleton width={48} />
        </p>
      )}
      {failure?.kind === 'disabled' ? (
        <TurnedOff />
      ) : (
        !dependents && <FailureNotice of={list} lead="No list of dependents." />
      )}
    </Section>
  );
}

interface ListProps {
  list: DependentList;
  all: Dependent[];
  filter: DependentsFilter;
}

function Filters({ list, all, filter }: ListProps): JSX.Element {
  const { amend } = useRoute();
  const choose = (value: string): void => amend({ dependents: value === 'all' ? null : value });
  const counted = (text: string, by: DependentsFilter): string =>
    `${text} (${formatCount(filterDependents(all, by).length)})`;
  const majors = majorChoices(all, filter);
  return (
    <div class="controls">
      <Choice<DependentsFilter>
        label="Show dependents"
        options={[
          ['all', counted('All', 'all')],
          // Without the advisories, the count would be too low.
          ['stuck', list.isChecked ? counted('Stuck', 'stuck') : 'Stuck'],
          ['behind', counted('Behind', 'behind')],
        ]}
        value={filter}
        onChange={choose}
      />
      <select
        aria-label="Show dependents that get the major"
        value={majors.find((major) => major === filter) ?? 'all'}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <option value="all">Any major</option>
        {majors.map((major) => (
          <option key={major} value={major}>
            {counted(`${major}.x`, major)}
          </option>
        ))}
      </select>
    </div>
  );
}

function Listed({ target, list, all, filter }: ListProps & { target: string }): JSX.Element {
  const { advisoriesFailure, isChecking, failure, next, retry } = list;
  const shown = filterDependents(all, filter);
  const omitted = describeOmitted(list.omitted);
  return (
    <>
      <div class="with-aside">
        <p role="status">{describeList(all, filter, list)}</p>
        <CheckingAdvisories isChecking={isChecking} />
      </div>
      <FailureNotice
        of={{ failure: advisoriesFailure, retry }}
        lead="Advisories not checked, so more may be stuck."
      />
      {shown.length > 0 && (
        <DependentsTable
          target={target}
          dependents={shown}
          hasAdvisories={!advisoriesFailure && !isChecking}
        />
      )}
      {failure && failure.service !== advisoriesFailure?.service && (
        <FailureNotice of={list} lead="This list is incomplete." />
      )}
      {(next === 'offered' || next === 'loading') && (
        // It stays while the page loads, so that it keeps the focus.
        <button
          type="button"
          class="link show-more"
          aria-disabled={next === 'loading'}
          onClick={next === 'offered' ? list.showMore : undefined}
          data-nav
        >
          {next === 'loading' ? 'Checking the next' : 'Check the next'} {formatCount(DEPENDENTS_AT_A_TIME)}
          {next === 'loading' && '…'}
        </button>
      )}
      <Footnote>
        {omitted} The list and its order are from <WebLink href="https://ecosyste.ms">ecosyste.ms</WebLink>,
        under <WebLink href="https://creativecommons.org/licenses/by-sa/4.0/">CC BY-SA 4.0</WebLink>.
      </Footnote>
    </>
  );
}

/** Also asks those who have never chosen, since an update leaves a new third party off. */
function TurnedOff(): JSX.Element {
  const { run, problem } = useCommands();
  return (
    <div class="notice note" role="status">
      <span>
        <strong>ecosyste.ms is turned off.</strong> It lists the dependents. If you turn it on, it receives
        the name of each package whose dependents you view, and sees your IP address. {problem}
      </span>
      <button
        type="button"
        class="button"
        onClick={() => void run('changeSettings', { services: { ecosystems: true } })}
        data-nav
      >
        Turn on
      </button>
    </div>
  );
}
