import type { JSX } from 'preact';
import { LARGEST_UNASKED } from '@/utils/domain/diff/limits';
import type { NotesSourceKind } from '@/utils/domain/release-notes/notes';
import { formatBytes, formatCount } from '@/utils/lib/format';
import type { NotesGap, ReleaseNotesAnswer } from '@/utils/protocol/release-notes';
import { ReadmeNotice } from '../readme/parts';
import { WebLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { repositoryText, versionsText } from './wording';

const UNREAD: Record<NotesSourceKind, string> = {
  tarball: 'The published changelog was not read.',
  repository: 'The repository’s changelog was not read.',
  releases: 'GitHub’s releases were not read.',
};

interface GapsProps {
  of: ReleaseNotesAnswer;
  retry(): void;
  onDownload(): void;
}

/** Names each source that may have more notes, and why it was not read. */
export function Gaps({ of: { gaps, span }, retry, onDownload }: GapsProps): JSX.Element {
  const noticeOf = (gap: NotesGap): JSX.Element | null => {
    if (gap.kind === 'older-releases')
      return (
        <ReadmeNotice>
          Only the newest {formatCount(gap.searched)} releases on GitHub were searched.
        </ReadmeNotice>
      );
    if (gap.kind === 'large-tarball') {
      const action = (
        <button type="button" class="button" onClick={onDownload} data-nav>
          Download it
        </button>
      );
      return (
        <ReadmeNotice action={action}>
          The tarball of {span.upTo} may have a changelog, but it is over {formatBytes(LARGEST_UNASKED)}.
        </ReadmeNotice>
      );
    }
    const { source, failure } = gap;
    if (failure.kind !== 'disabled') return <FailureNotice of={{ failure, retry }} lead={UNREAD[source]} />;
    // One switch stops both of GitHub's sources, and one line says so.
    return source === 'repository' ? (
      <FailureNotice of={{ failure, retry }} lead="The repository was not read." />
    ) : null;
  };
  return <>{gaps.map(noticeOf)}</>;
}

/** Says that there are no notes only if every source has answered. */
export function MissingNotes({
  of: { missing, notes, gaps, repository },
}: {
  of: ReleaseNotesAnswer;
}): JSX.Element | null {
  if (missing.length === 0)
    return notes.length === 0 ? <p class="muted">Both ends are the same version.</p> : null;
  const versions = versionsText(missing);
  return (
    <p class="muted release-notes-missing">
      {gaps.length > 0
        ? `The notes for ${versions} may be in what was not read.`
        : `No release notes were found for ${versions}.`}{' '}
      {repository ? (
        <>
          See <WebLink href={repository.url}>{repositoryText(repository.url)}</WebLink>.
        </>
      ) : (
        'The package names no repository.'
      )}
    </p>
  );
}
