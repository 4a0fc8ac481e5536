import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SERVICE_NAMES } from '@/utils/domain/failure/failure';
import { storedSettings } from '@/utils/store/settings';
import { useStored } from '../hooks/use-stored';
import type { Consent } from './use-consent';

const RECIPIENTS = ['osv', 'depsDev'] as const;

interface GateProps {
  consent: Consent;
  /** What a click sends, such as "the names and versions of these dependencies". */
  sends: string;
}

/** Replaces a view while `consent.status` is `needed`. The view's state is then `empty`. */
export function ConsentGate({ consent, sends }: GateProps): JSX.Element {
  const [shouldRemember, setRemember] = useState(false);
  return (
    <LookUpGate
      why="This repository is private, or not known to be public"
      sends={sends}
      onLookUp={() => consent.give(shouldRemember)}
    >
      <label>
        <input type="checkbox" checked={shouldRemember} onChange={() => setRemember(!shouldRemember)} />
        Remember for this repository
      </label>
      {consent.problem && <p role="alert">{consent.problem}</p>}
    </LookUpGate>
  );
}

export function LookUpGate(props: {
  why: string;
  sends: string;
  onLookUp(): void;
  children?: ComponentChildren;
}): JSX.Element {
  const { why, sends, onLookUp, children } = props;
  return (
    <div class="consent">
      <p>
        {why}, so Packglance has sent nothing. Looking up sends {sends} to {useRecipients()}.
      </p>
      <button type="button" class="button" onClick={onLookUp} data-nav>
        Look up
      </button>
      {children}
    </div>
  );
}

/** The services that would hear of a name, such as "npm and OSV". */
export function useRecipients(): string {
  const services = useStored(storedSettings)?.services;
  const others = RECIPIENTS.filter((service) => services?.[service] ?? true).map(
    (service) => SERVICE_NAMES[service],
  );
  return new Intl.ListFormat('en-GB').format(['npm', ...others]);
}
