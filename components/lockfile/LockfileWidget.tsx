import type { JSX } from 'preact';
import { ConsentGate } from '../repository/ConsentGate';
import { useConsent } from '../repository/use-consent';
import { WidgetHeader } from '../ui/WidgetHeader';
import { WithViewState } from '../ui/WithViewState';
import { FolderLockfile, type LockfilePlace } from './FolderLockfile';

export function LockfileWidget({ context, name }: LockfilePlace): JSX.Element {
  const consent = useConsent(context.place, context.isPublic);
  return (
    <section class="stack panel" aria-label="Packglance">
      <WidgetHeader title="Locked versions" />
      {consent.status === 'given' && <FolderLockfile context={context} name={name} />}
      {consent.status === 'needed' && (
        <WithViewState state="empty">
          <ConsentGate consent={consent} sends="the names and versions in this lockfile" />
        </WithViewState>
      )}
    </section>
  );
}
