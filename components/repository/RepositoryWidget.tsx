import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type FolderContext, listsLockfile } from '@/utils/domain/repository/packages';
import { readRootFiles } from '@/utils/page/github/find-packages';
import { type OpenSource, siteSource } from '@/utils/page/github/source';
import { useAnswer } from '../hooks/use-answer';
import { useDebounced } from '../hooks/use-debounced';
import { useShown } from '../hooks/use-shown';
import { WidgetHeader } from '../ui/WidgetHeader';
import { WithViewState } from '../ui/WithViewState';
import { ConsentGate } from './ConsentGate';
import { LockfileOffer } from './LockfileOffer';
import { RepositoryPackages } from './RepositoryPackages';
import { useConsent } from './use-consent';
import { useRepository } from './use-repository';

/** Many monorepos publish nothing. The widget stays hidden this long, so that it does not flash for those. */
const QUIET_FOR = 700;

const open: OpenSource = (place, signal) => siteSource(place, { signal });

export function RepositoryWidget({ context }: { context: FolderContext }): JSX.Element {
  const consent = useConsent(context.place, context.isPublic);
  const isWaiting = consent.status === 'needed';
  // Where the page lists no files, GitHub alone is asked whether there is anything to look up.
  const probe = useAnswer(
    (folder: FolderContext, signal) => readRootFiles(folder, open(folder.place, signal)),
    isWaiting && !context.markers ? context : undefined,
  );
  const data = useRepository(consent.status === 'given' ? context : undefined, open);
  const isSlow = useDebounced(Boolean(data.progress), QUIET_FOR);
  // A long listing is cut off, and may hide a lockfile.
  const mayBeLocked = consent.status === 'given' && (listsLockfile(context) ?? data.isProject);
  const hasNews =
    mayBeLocked || data.own.length + data.unverified.length > 0 || (Boolean(data.failure) && !data.isApp);
  const wasAsked = useRef(false);
  wasAsked.current ||= isWaiting && Boolean(context.markers ?? probe.data);
  // Once in the page, it stays there while it tries again.
  const isShown = useRef(false);
  isShown.current = wasAsked.current || (data.isDone ? hasNews : isShown.current || isSlow);
  useShown(isShown.current);

  return (
    <section
      class={`stack repo-view ${context.place.folder ? 'panel' : 'sidebar-section'}`}
      aria-label="Packglance"
    >
      <WidgetHeader title="On npm" />
      {isWaiting ? (
        <WithViewState state="empty">
          <ConsentGate consent={consent} sends="the names of its packages" />
        </WithViewState>
      ) : (
        <RepositoryPackages of={data} />
      )}
      {mayBeLocked && <LockfileOffer context={context} />}
    </section>
  );
}
