import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Finding } from '@/utils/domain/advisories/advisory';
import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import type { Figures } from '@/utils/domain/downloads/figures';
import { isWarning } from '@/utils/domain/flags/table';
import type { PullRow } from '@/utils/domain/pull/model';
import { needsLook, type Review } from '@/utils/domain/pull/review';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { FlagChips, FlagList } from '../flags/flags';
import { NotesToggle, RowNotes } from '../release-notes/RowNotes';
import { Downloads, Published, Skeleton, Unknown, Version } from '../ui/figures';
import { Icon } from '../ui/Icon';
import { ViewLink, WebLink } from '../ui/links';
import { StarButton } from '../watchlist/StarButton';
import { bumpText, patchText, sizeChangeText, uncheckedText, viaText } from './summary';

const KINDS = {
  dependencies: '',
  devDependencies: 'dev',
  optionalDependencies: 'optional',
  peerDependencies: 'peer',
};
const MOST_FOLDERS = 3;

interface RowProps {
  review: Review;
  figures: Figures | null | undefined;
  isChecking: boolean;
  awaitsFigures: boolean;
}

/**
 * Each progress update rebuilds thousands of reviews but changes few, so a row is memoised by its content.
 */
export function ReviewRow(props: RowProps): JSX.Element {
  const { review, figures, isChecking, awaitsFigures } = props;
  const contentKey = JSON.stringify([{ ...review, row: null }, isChecking, awaitsFigures]);
  return useMemo(() => <Row {...props} />, [contentKey, review.row, figures]);
}

function Row({ review, figures, isChecking, awaitsFigures }: RowProps): JSX.Element {
  const { row, flags, introduced, fixed, release, comparedWith, isOnNpm, sizeChange } = review;
  const { name, from, to } = row;
  const isAwaited = isChecking && isOnNpm;
  const lacking = (why: string): JSX.Element => (isAwaited ? <Skeleton width={7} /> : <Unknown why={why} />);
  const isFlagged = needsLook(review);
  // A note needs its reason only where it is why the row needs a look.
  const explained = flags.filter(flags.some(isWarning) ? isWarning : (flag) => needsLook({ flags: [flag] }));
  const step = bumpText(review);
  const patch = patchText(review);
  const unchecked = !isAwaited && uncheckedText(review);
  const notes = release && comparedWith ? { name, from: comparedWith, to: release.version } : null;
  const [showsNotes, setShowsNotes] = useState(false);

  return (
    <li
      class="pull-row"
      data-package={name}
      data-change={row.change}
      data-direct={row.direct}
      data-via={row.via.join(' ') || undefined}
    >
      <div class="pull-line">
        <span class="pull-name">
          {isOnNpm ? (
            <ViewLink to={{ q: packageQuery(name, release?.version) }}>{name}</ViewLink>
          ) : (
            <strong>{name}</strong>
          )}{' '}
          <span class="pull-small muted">{labelsOf(row, isFlagged).join(' · ')}</span>{' '}
          {!isFlagged && <FlagChips flags={flags} />}
          {isOnNpm && release && <StarButton kind="package" name={name} />}
          {row.via.length > 0 && (
            <span class="pull-via pull-small muted" title={row.via.join(', ')}>
              {viaText(review)}
            </span>
          )}
        </span>
        <span class="pull-versions">
          {from && <span class="muted">{from.text}</span>}
          {from && to && ' → '}
          {to && (to.isExact ? <Version version={to.text} /> : to.text)}
          {to && !to.isExact && release && (
            <span class="muted">
              {' '}
              (now <Version version={release.version} />)
            </span>
          )}
        </span>
        <span class={/^(?:major|downgrade)$/.test(step) ? 'pull-leap' : undefined}>{step}</span>
        <Cell label="Published">
          {to &&
            (release?.published ? <Published time={release.published} short /> : lacking('No date known'))}
        </Cell>
        <Cell label="Weekly downloads" isNumber>
          {figures ? (
            <Downloads span="weekly" of={figures.week} />
          ) : figures === undefined && awaitsFigures ? (
            <Skeleton width={7} />
          ) : (
            <Unknown why="No counts known" />
          )}
        </Cell>
        <Cell label="Size change" isNumber>
          {sizeChange === null ? (
            lacking('No size known')
          ) : (
            <data value={sizeChange} data-stat="size-change">
              {sizeChangeText(sizeChange)}
            </data>
          )}
        </Cell>
        <span class="pull-notes">
          {notes && (
            <ViewLink to={{ q: diffQuery(name, notes.from, notes.to) }} label={`Changes in ${name}`}>
              Changes
            </ViewLink>
          )}
          {notes && (
            <NotesToggle range={notes} url={release?.notesUrl} isOpen={showsNotes} onToggle={setShowsNotes} />
          )}
          {!notes && release?.notesUrl && (
            <WebLink href={release.notesUrl} label={`Release notes of ${name} ${release.version}`}>
              Release notes
            </WebLink>
          )}
        </span>
      </div>
      <FlagList flags={explained} />
      {isFlagged && <FlagChips flags={flags.filter((flag) => !explained.includes(flag))} />}
      {introduced.length > 0 && <Advisories lead="Read" findings={introduced} />}
      {fixed.length > 0 && <Advisories lead="Fixes" findings={fixed} isFixed />}
      {patch && (
        <p class="footnote note">
          <Icon name="info" />
          <span>{patch}.</span>
        </p>
      )}
      {unchecked && <p class="pull-small muted">{unchecked}.</p>}
      {notes && showsNotes && <RowNotes {...notes} />}
    </li>
  );
}

/** Flagged rows are in one group, so each says whether it is direct or transitive. */
function labelsOf({ alias, kind, direct, folders }: PullRow, isFlagged: boolean): string[] {
  const more = folders.length - MOST_FOLDERS;
  const named = folders.slice(0, MOST_FOLDERS).map((folder) => folder || 'the root');
  return [
    alias && `as ${alias}`,
    isFlagged && (direct ? 'direct' : 'transitive'),
    kind && KINDS[kind],
    folders.some(Boolean) && `in ${named.join(', ')}${more > 0 ? ` and ${more} more` : ''}`,
  ].flatMap((label) => label || []);
}

function Cell(props: { label: string; isNumber?: boolean; children: ComponentChildren }): JSX.Element {
  const { label, isNumber, children } = props;
  return (
    <span class={isNumber ? 'pull-number' : undefined}>
      {children && <span class="pull-label muted">{label} </span>}
      {children}
    </span>
  );
}

function Advisories(props: { lead: string; findings: readonly Finding[]; isFixed?: boolean }): JSX.Element {
  const { lead, findings, isFixed } = props;
  return (
    <p class={isFixed ? 'footnote pull-fixes' : 'footnote pull-advisories'}>
      <Icon name={isFixed ? 'check' : 'open'} />
      <span>
        {isFixed ? (
          <data value={findings.length} data-stat="fixed-advisories">
            {lead}
          </data>
        ) : (
          lead
        )}
        {findings.map(({ id, severity, malicious }, index) => (
          <span key={id}>
            {index > 0 ? ', ' : ' '}
            <WebLink href={advisoryUrl(id)}>{id}</WebLink>
            {malicious ? ' (malware)' : severity && ` (${severity})`}
          </span>
        ))}
      </span>
    </p>
  );
}
