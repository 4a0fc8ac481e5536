import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { NotesRange } from '@/utils/protocol/release-notes';
import { useAnswer } from '../hooks/use-answer';
import { ReadmeNotice } from '../readme/parts';
import { FailureNotice } from '../ui/states';
import { Gaps, MissingNotes } from './gaps';
import { NotesList, type NotesPlace } from './NotesList';

export function NotesView({ place, ...range }: NotesRange & { place: NotesPlace }): JSX.Element {
  const [allowsLargeTarball, setAllowsLargeTarball] = useState(false);
  // Asking again unbidden could use up GitHub's 60 calls an hour, or repeat a long download.
  const answer = useAnswer('releaseNotes', { ...range, allowsLargeTarball }, { autoRetry: false });
  const { data, done, failure, staleSince, retry } = answer;

  return (
    <div class={`stack release-notes release-notes-${place}`} aria-busy={!done}>
      {(!data || staleSince !== undefined) && (
        <FailureNotice of={answer} lead="The release notes could not be loaded." />
      )}
      {!data && !failure && (
        <p class="muted" role="status">
          {allowsLargeTarball ? 'Downloading the tarball…' : 'Looking for release notes…'}
        </p>
      )}
      {data && (
        <>
          {data.isDowngrade && (
            <ReadmeNotice>
              This goes back to {data.span.after}, so it undoes the changes up to {data.span.upTo}.
            </ReadmeNotice>
          )}
          {done && <Gaps of={data} retry={retry} onDownload={() => setAllowsLargeTarball(true)} />}
          {data.notes.length > 0 && <NotesList name={range.name} answer={data} place={place} />}
          {done ? <MissingNotes of={data} /> : <p class="muted">Looking for more…</p>}
        </>
      )}
    </div>
  );
}
