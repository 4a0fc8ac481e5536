import type { JSX } from 'preact';
import { lockfileNameOf } from '@/utils/domain/lockfile/file-names';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { gitHubUrl } from '@/utils/domain/sites/github-pages';
import { readDependencies } from '@/utils/page/github/manifest';
import { siteSource } from '@/utils/page/github/source';
import { useAnswer } from '../hooks/use-answer';
import { ConsentGate } from '../repository/ConsentGate';
import { useConsent } from '../repository/use-consent';
import { Skeleton } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { WithViewState } from '../ui/WithViewState';
import { DependencyPanel } from './DependencyPanel';
import { UnreadFiles } from './UnreadFiles';

export function ManifestWidget({ context }: { context: FolderContext }): JSX.Element {
  const consent = useConsent(context.place, context.isPublic);
  const file = useAnswer(
    (at: FolderContext, signal) => readDependencies(at, siteSource(at.place, { signal })),
    consent.status === 'given' ? context : undefined,
  );

  const content = (): JSX.Element => {
    if (file.data?.entries.length) {
      return (
        <>
          <DependencyPanel
            entries={file.data.entries}
            lockfile={file.data.lockfile}
            urlOf={(path) => gitHubUrl(context.place, 'blob', context.place.ref, path)}
            hasUnreadLockfile={file.data.problems.some(({ path }) => lockfileNameOf(path))}
          />
          <UnreadFiles problems={file.data.problems} />
        </>
      );
    }
    if (consent.status === 'needed') {
      return (
        <WithViewState state="empty">
          <ConsentGate consent={consent} sends="the names and versions of these dependencies" />
        </WithViewState>
      );
    }
    if (file.failure) {
      return (
        <WithViewState state="error">
          <FailureNotice of={file} lead="Dependencies not checked." />
        </WithViewState>
      );
    }
    return (
      <WithViewState state={file.done ? 'empty' : 'loading'}>
        <p class="manifest-summary muted">{file.done ? 'No dependencies.' : <Skeleton width={40} />}</p>
      </WithViewState>
    );
  };

  return (
    <section class="stack panel manifest" aria-label="Packglance">
      <WidgetHeader title="Dependencies" />
      {content()}
    </section>
  );
}
