import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ChangeSet, PullFiles } from '@/utils/domain/pull/files';
import type { PullChanges } from '@/utils/domain/pull/model';
import { netChangeOf } from '@/utils/domain/pull/net-change';
import { isKnownPublic } from '@/utils/page/github/anchors';
import { watchPage } from '@/utils/page/navigation';
import { useViewState } from '../hooks/use-view-state';
import { ConsentGate } from '../repository/ConsentGate';
import { useConsent } from '../repository/use-consent';
import { CopyButton } from '../ui/CopyButton';
import { Expander } from '../ui/controls';
import { Icon } from '../ui/Icon';
import { Lazy } from '../ui/Lazy';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { reviewAsMarkdown } from './markdown';
import { moveNotices } from './moves';
import { Extent, FileProblems, NET_MEANS, Net } from './parts';
import {
  checkedText,
  countChanges,
  countsText,
  fixedText,
  freshText,
  verdictText,
  verdictTone,
} from './summary';
import { useReviews } from './use-reviews';

interface SummaryProps {
  change: ChangeSet;
  files: PullFiles;
  changes: PullChanges;
}

export function PullSummary({
  change,
  files,
  changes: { rows, problems, moves },
}: SummaryProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [isPublic, setPublic] = useState(() => isKnownPublic(change));
  // After a soft navigation, the meta tags that mark a repository as public can come late.
  useEffect(() => (isPublic ? undefined : watchPage(() => setPublic(isKnownPublic(change)))), [isPublic]);
  const consent = useConsent(change, isPublic);
  const mayAsk = consent.status === 'given';
  const { reviews, isChecking, progress, isCurrent, registry, advisories } = useReviews(rows, mayAsk);

  const hasRows = rows.length > 0;
  const isWhole = files.isComplete && problems.length === 0;
  const stateWithRows = mayAsk ? 'ready' : consent.status === 'needed' ? 'empty' : 'loading';
  useViewState(hasRows ? stateWithRows : isWhole ? 'empty' : 'error');

  const notices = useMemo(() => moveNotices(moves), [moves]);
  const unchanged = notices.length > 0 ? 'No version changes.' : 'No dependency changes.';
  const counts = countChanges(reviews);
  const verdict = verdictText(counts, isWhole && isCurrent);
  const fresh = freshText(counts.fresh);
  const status = [fixedText(counts.fixed), fresh, checkedText(counts), isChecking && 'still checking'].filter(
    Boolean,
  );
  const isFinal = mayAsk && !isChecking && isCurrent && !registry.failure && !advisories.failure;
  // With a file unread or a size on its way, the sum could be wrong even in its sign.
  const net = isWhole && mayAsk && registry.done ? netChangeOf(reviews) : undefined;
  const markdown = (): string =>
    reviewAsMarkdown({ reviews, problems, moves, net, isStale: !isCurrent, ...files });

  return (
    <>
      <WidgetHeader title="Dependencies">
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
              {isChecking && <progress value={progress} aria-label="Checking" />}
              <span>
                {status.map((text, at) => (
                  <span key={text} class={text === fresh ? 'pull-aside' : undefined}>
                    {text}
                    {at < status.length - 1 && ' · '}
                  </span>
                ))}
              </span>
            </span>
            {net && <Net of={net} />}
            <span class="pull-aside">
              <CopyButton text={markdown} label="Copy as Markdown" spelledOut />
            </span>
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
      {/* The rows' code loads once the line is drawn, so that a click opens them at once. */}
      <Lazy load={() => import('./PullRows')} lead="The rows cannot be shown.">
        {({ PullRows }) => isOpen && <PullRows reviews={reviews} mayAsk={mayAsk} isChecking={isChecking} />}
      </Lazy>
      {isOpen && (
        <p class="pull-foot muted">
          <Extent change={change} files={files} />. {net && NET_MEANS} By Packglance, with advisories from
          OSV.
        </p>
      )}
    </>
  );
}
