import '../readme/readme.css';
import '../readme/code.css';
import './release-notes.css';
import type { JSX } from 'preact';
import type { NotesRange } from '@/utils/protocol/release-notes';
import { useAnswer } from '../hooks/use-answer';
import { Section } from '../ui/controls';
import { Skeleton } from '../ui/figures';
import { FailureNotice } from '../ui/states';

/** The notes of each version after `from`, up to `to`, as a section of the app. */
export function ReleaseNotes({
  name,
  from,
  to,
  isWaiting,
}: NotesRange & { isWaiting: boolean }): JSX.Element {
  // The sanitiser and the list of emoji are large, so they load only where there is Markdown to show.
  const view = useAnswer(() => import('./NotesView'), null);
  return (
    <Section title="Release notes" id="release-notes">
      <FailureNotice of={view} lead="The release notes cannot be shown." />
      {isWaiting && <p class="muted">They follow once the files have been downloaded.</p>}
      {!isWaiting && !view.done && <Skeleton width={24} />}
      {!isWaiting && view.data && (
        <view.data.NotesView key={`${name} ${from} ${to}`} name={name} from={from} to={to} place="page" />
      )}
    </Section>
  );
}
