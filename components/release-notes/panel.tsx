import type { JSX } from 'preact';
import type { NotesRange } from '@/utils/protocol/release-notes';
import codeCss from '../readme/code.css?inline';
import readmeCss from '../readme/readme.css?inline';
import { Styles } from '../ui/Styles';
import { NotesView } from './NotesView';
import notesCss from './release-notes.css?inline';

/** The notes inside a widget, which has none of the app's style sheets. */
export function NotesPanel(range: NotesRange): JSX.Element {
  return (
    <div>
      <Styles css={readmeCss + codeCss + notesCss} />
      <NotesView {...range} place="row" />
    </div>
  );
}
