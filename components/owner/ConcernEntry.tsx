import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { toneOf } from '@/utils/domain/flags/table';
import type { Concern } from '@/utils/domain/owner/concern';
import { packageQuery } from '@/utils/domain/query/build';
import { formatCount } from '@/utils/lib/format';
import { SNOOZE_DAYS } from '@/utils/store/snoozes';
import { Signals } from '../flags/flags';
import { Expander } from '../ui/controls';
import { Count } from '../ui/figures';
import { ViewLink, WebLink } from '../ui/links';
import { concernText } from './concern-text';

interface Props {
  concern: Concern;
  isSnoozed: boolean;
  /** Keeps an unusual release as short as any other entry, until the user asks why. */
  foldsSignals: boolean;
  onToggle(): void;
}

export function ConcernEntry({ concern, isSnoozed, foldsSignals, onToggle }: Props): JSX.Element {
  const { kind, name, weekly } = concern;
  const { label, mark, reason, action } = concernText(concern);
  const [tone, flag] = 'flag' in mark ? [toneOf(mark.flag), mark.flag] : [mark.tone];
  const [isOpen, setIsOpen] = useState(false);
  const verb = isSnoozed ? 'Wake' : 'Snooze';
  return (
    <li data-package={name} data-concern={kind}>
      <div class="attention-head">
        <ViewLink class="attention-name" to={{ q: packageQuery(name) }}>
          {name}
        </ViewLink>
        <span class={`chip ${tone}`} data-flag={flag}>
          {label}
        </span>
        {weekly !== null && (
          <span class="attention-reach">
            <Count stat="weekly-downloads" value={weekly} /> a week
          </span>
        )}
        {kind === 'unusual-release' && foldsSignals && (
          <Expander isOpen={isOpen} onToggle={setIsOpen}>
            Why
          </Expander>
        )}
      </div>
      {concern.kind === 'unusual-release' && (
        <div class="attention-signals" hidden={foldsSignals && !isOpen}>
          <Signals of={concern.unusual} />
        </div>
      )}
      <p>
        {reason}{' '}
        {'url' in action ? (
          <WebLink href={action.url}>{action.label}</WebLink>
        ) : (
          <ViewLink
            to={{ q: action.query, ...(action.dependents && { dependents: action.dependents }) }}
            // The popup has no list of dependents.
            inApp={action.dependents !== undefined && location.pathname !== '/app.html'}
          >
            {action.label}
          </ViewLink>
        )}
      </p>
      <button
        type="button"
        class="button quiet"
        title={isSnoozed ? undefined : `Hide this for ${formatCount(SNOOZE_DAYS)} days`}
        aria-label={`${verb} ${name}: ${label}`}
        onClick={onToggle}
        data-nav
      >
        {verb}
      </button>
    </li>
  );
}
