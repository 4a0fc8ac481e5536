import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { PullFiles, PullRef } from '@/utils/domain/pull/files';
import type { FileProblem, PullChanges } from '@/utils/domain/pull/model';
import { formatCount } from '@/utils/lib/format';
import { isKnownPublic } from '@/utils/page/github/anchors';
import { watchPage } from '@/utils/page/navigation';
import { useShown } from '../hooks/use-shown';
import { useViewState } from '../hooks/use-view-state';
import { ConsentGate } from '../repository/ConsentGate';
import { useConsent } from '../repository/use-consent';
import { CopyButton } from '../ui/CopyButton';
import { Expander } from '../ui/controls';
import { Skeleton } from '../ui/figures';
import { Icon } from '../ui/Icon';
import { Lazy } from '../ui/Lazy';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { INCOMPLETE_LIST, reviewAsMarkdown } from './markdown';
import { moveNotices } from './moves';
import {
  checkedText,
  countChanges,
  countsText,
  fixedText,
  freshText,
  verdictText,
  verdictTone,
} from './summary';
import type { PullChangesState } from './use-pull-changes';
import { usePullChanges } from './use-pull-changes';
import { useReviews } from './use-reviews';

const TITLE = 'Dependencies';
const MOST_PROBLEMS = 5;

export function PullWidget({ pull }: { pull: PullRef }): JSX.Element {
  const reading = usePullChanges(pull);
  const { files, changes } = reading;
  useShown(reading.hasPlace);
  return (
    <section class="panel pull" aria-label="Dependencies that this pull request changes">
      <h2 class="unseen">Packglance</h2>
      {files && changes ? <Summary pull={pull} files={files} changes={changes} /> : <Pending of={reading} />}
    </section>
  );
}

function Pending({ of }: { of: PullChangesState }): JSX.Element {
  useViewState(of.failure ? 'error' : 'loading');
  return (
    <>
      <WidgetHeader title={TITLE}>{!of.failure && <Skeleton width={36} />}</WidgetHeader>
      <FailureNotice of={of} lead="The changes could not be read." />
    </>
  );
}

interface SummaryProps {
  pull: PullRef;
  files: PullFiles;
  changes: PullChanges;
}

function Summary({ pull, files, changes: { rows, problems, moves } }: SummaryProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [isPublic, setPublic] = useState(() => isKnownPublic(pull));
  // After a soft navigation, the meta tags that mark a repository as public can come late.
  useEffect(() => (isPublic ? undefined : watchPage(() => setPublic(isKnownPublic(pull)))), [isPublic]);
  const consent = useConsent(pull, isPublic);
  const mayAsk = consent.status === 'given';
  const { reviews, isChecking, isCurrent, registry, advisories } = useReviews(rows, mayAsk);

  const hasRows = rows.length > 0;
  const isWhole = files.isComplete && problems.length === 0;
  const stateWithRows = mayAsk ? 'ready' : consent.status === 'needed' ? 'empty' : 'loading';
  useViewState(hasRows ? stateWithRows : isWhole ? 'empty' : 'error');

  const notices = useMemo(() => moveNotices(moves), [moves]);
  const unchanged = notices.length > 0 ? 'No version changes.' : 'No dependency changes.';
  const counts = countChanges(reviews);
  const verdict = verdictText(counts, isWhole && isCurrent);
  const isFinal = mayAsk && !isChecking && isCurrent && !registry.failure && !advisories.failure;
  const markdown = (): string =>
    reviewAsMarkdown({ reviews, problems, moves, isStale: !isCurrent, ...files });

  return (
    <>
      <WidgetHeader title={TITLE}>
        {hasRows ? (
          <>
            <Expander isOpen={isOpen} onToggle={setOpen}>
              <span>
                {countsText(counts)}
                {verdict && '; '}
                <strong class={`pull-verdict ${verdictTone(reviews) ?? ''}`}>
                  {isFinal && verdict ? (
                    <data value={counts.flagged} data-stat="needs-a-look">
                      {verdict}
                    </data>
                  ) : (
                    verdict
                  )}
                </strong>
              </span>
            </Expander>
            <span class="pull-status muted">
              {isChecking && (
                <progress value={counts.checked} max={counts.added + counts.changed} aria-label="Checking" />
              )}
              {[
                fixedText(counts.fixed),
                freshText(counts.fresh),
                checkedText(counts),
                isChecking && 'still checking',
              ]
                .filter(Boolean)
                .join(' · ')}
            </span>
            <CopyButton text={markdown} label="Copy as Markdown" spelledOut />
          </>
        ) : (
          <span class="muted">{isWhole ? unchanged : 'Not every file could be read.'}</span>
        )}
      </WidgetHeader>
      <FileProblems problems={problems} isComplete={files.isComplete} />
      {notices.map(({ host, lead, detail }) => (
        <p key={host} class="notice note" role="status">
          <Icon name="info" />
          <span>
            <strong>{lead}</strong> {detail}
          </span>
        </p>
      ))}
      {hasRows && consent.status === 'needed' && (
        <ConsentGate consent={consent} sends="the names and versions of the changed packages" />
      )}
      <FailureNotice of={registry} lead="Not every version was checked." />
      <FailureNotice
        of={advisories}
        lead={counts.checked > 0 ? 'Some advisories could not be loaded.' : 'Advisories not checked.'}
      />
      {isOpen && (
        <>
          <Lazy load={() => import('./PullRows')} lead="The rows cannot be shown.">
            {({ PullRows }) => <PullRows reviews={reviews} mayAsk={mayAsk} isChecking={isChecking} />}
          </Lazy>
          <p class="pull-foot muted">
            The whole pull request, from its merge base <code>{files.mergeBase.slice(0, 7)}</code> to{' '}
            <code>{files.head.slice(0, 7)}</code>. By Packglance, with advisories from OSV.
          </p>
        </>
      )}
    </>
  );
}

function FileProblems(props: { problems: readonly FileProblem[]; isComplete: boolean }): JSX.Element {
  const { problems, isComplete } = props;
  const hidden = problems.length - MOST_PROBLEMS;
  const notices = [
    ...problems.slice(0, MOST_PROBLEMS).map(({ path, message }) => [`${path} was not read.`, message]),
    ...(hidden > 0 ? [[`Nor could ${formatCount(hidden)} more be read.`, '']] : []),
    ...(isComplete ? [] : [['', INCOMPLETE_LIST]]),
  ];
  return (
    <>
      {notices.map(([lead, message]) => (
        <p key={lead} class="notice warning" role="status">
          <Icon name="warning" />
          <span>
            <strong>{lead}</strong> {message}
          </span>
        </p>
      ))}
    </>
  );
}
