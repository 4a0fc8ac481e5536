import type { JSX } from 'preact';
import { describeFailure } from '@/utils/domain/failure/failure';
import { type Flag, isWarning, joinFlags } from '@/utils/domain/flags/table';
import { formatDate } from '@/utils/lib/format';
import { FlagChips, FlagList } from '../flags/flags';
import type { LoadState } from '../hooks/use-answer';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { Icon } from '../ui/Icon';
import type { PackageData } from './use-package';

interface Props {
  of: PackageData;
  /** The flags of further checks that the view has run. */
  more?: readonly Flag[] | undefined;
  tree?: TreeVerdict | undefined;
}

/** What the packages that it installs add to the verdict. With no alarm and no phrase, they are checked and clear. */
export interface TreeVerdict {
  alarm?: JSX.Element;
  /** Ends the line. */
  phrase?: JSX.Element;
  hasInstallScript?: boolean | undefined;
}

/**
 * What every view of a package leads with: its warnings, or else one line of what was checked. A check that is
 * under way holds its place in that line, and one that failed is named below it.
 */
export function Verdict({ of, more, tree }: Props): JSX.Element | null {
  const { release, lookup, advisories, history } = of;
  if (!release)
    return lookup.failure ? null : (
      <p class="verdict-line">
        <Skeleton width={36} />
      </p>
    );

  const flags = joinFlags(of.flags, more);
  const warnings = flags.filter(isWarning);
  const notes = flags.filter((flag) => !isWarning(flag));
  // Beside a warning, what was found in order would only take from it.
  const isCalm = warnings.length === 0 && !tree?.alarm;
  const awaited = !advisories.done ? 'advisories' : history && !history.done && 'history';
  const phrases = [
    awaited && <span data-checking={awaited}>Checking {awaited}…</span>,
    !awaited && isCalm && !advisories.failure && <span>No known advisories</span>,
    isCalm && !notes.some(({ kind }) => kind === 'install-script') && (
      <span>no install script{tree?.hasInstallScript && ' of its own'}</span>
    ),
    isCalm && release.provenance && <span>provenance</span>,
    isCalm && tree?.phrase,
  ].filter(Boolean);
  const checks = history ? [advisories, history] : [advisories];
  const isClear = isCalm && !tree?.phrase && checks.every(({ done, failure }) => done && !failure);
  const isPartial = !advisories.staleSince && advisories.data?.findings.some(({ isPartial }) => isPartial);

  return (
    <div class="verdict-box">
      <FlagList flags={warnings} />
      {tree?.alarm}
      {phrases.length + notes.length > 0 && (
        <p class={isClear ? 'verdict-line clear' : 'verdict-line'}>
          {phrases.length > 0 && <Icon name={isClear ? 'check' : 'info'} />}
          <span>
            {phrases.flatMap((phrase, index) => (index > 0 ? [' · ', phrase] : phrase))}{' '}
            <FlagChips flags={notes} />
          </span>
        </p>
      )}
      <Gap
        of={advisories}
        what="Advisories"
        lack={isPartial ? 'Some advisories could not be loaded' : undefined}
      />
      {history && <Gap of={history} what="Release history" />}
    </div>
  );
}

function Gap(props: { of: LoadState; what: string; lack?: string | undefined }): JSX.Element | null {
  const { failure, staleSince } = props.of;
  if (!failure) return null;
  const since = staleSince ? ` since ${formatDate(staleSince)}` : '';
  return (
    <Footnote>
      {props.lack ?? `${props.what} not checked${since}`}. {describeFailure(failure)}
    </Footnote>
  );
}
