import type { JSX } from 'preact';
import { type ChangeSet, endsOf, type PullFiles } from '@/utils/domain/pull/files';
import type { FileProblem } from '@/utils/domain/pull/model';
import type { NetChange } from '@/utils/domain/pull/net-change';
import { PLATFORM_NAME } from '@/utils/domain/tree/platform';
import { formatCount } from '@/utils/lib/format';
import { Icon } from '../ui/Icon';
import { INCOMPLETE_LIST } from './markdown';
import { DIRECT_ONLY, isWholeSize, netPackagesText, netSizeText } from './net-text';
import { shortRef } from './summary';

const MOST_PROBLEMS = 5;

export const NET_MEANS = `The net counts each distinct version once, and its size is as unpacked on ${PLATFORM_NAME}.`;

/** Only a whole sum is the `install-size-change` of the page contract. */
export function Net({ of: net }: { of: NetChange }): JSX.Element {
  const size = netSizeText(net);
  return (
    <span class="pull-net muted" title={NET_MEANS}>
      Net {netPackagesText(net)},{' '}
      {isWholeSize(net) ? (
        <data value={net.bytes} data-stat="install-size-change">
          {size}
        </data>
      ) : (
        size
      )}
      {net.lacksTrees && DIRECT_ONLY}
    </span>
  );
}

/** Says which two commits were compared. */
export function Extent({ change, files }: { change: ChangeSet; files: PullFiles }): JSX.Element {
  const [base, head] = [files.mergeBase, files.head].map((ref) => <code key={ref}>{shortRef(ref)}</code>);
  if (change.kind === 'pull')
    return (
      <>
        The whole pull request, from its merge base {base} to {head}
      </>
    );
  if (change.kind === 'compare')
    return (
      <>
        From {!endsOf(change.range).isDirect && 'the merge base '}
        {base} to {head}
      </>
    );
  return files.mergeBase === files.head ? (
    <>The first commit, {head}</>
  ) : (
    <>
      The commit {head}, against its parent {base}
    </>
  );
}

export function FileProblems(props: { problems: readonly FileProblem[]; isComplete: boolean }): JSX.Element {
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
