import type { JSX } from 'preact';
import type { NotesRange } from '@/utils/protocol/release-notes';
import { Icon } from '../ui/Icon';
import { Lazy } from '../ui/Lazy';
import { WebLink } from '../ui/links';

interface ToggleProps {
  range: NotesRange;
  /** The repository's own page of releases. */
  url: string | null | undefined;
  isOpen: boolean;
  onToggle(isOpen: boolean): void;
}

/** It has no `data-expand`, or a script that unfolds a whole list would download every row's tarball. */
export function NotesToggle({ range: { name, to }, url, isOpen, onToggle }: ToggleProps): JSX.Element {
  return (
    <span class="notes-toggle">
      <button
        type="button"
        class="link expander"
        aria-expanded={isOpen}
        aria-label={`Release notes of ${name} ${to}`}
        onClick={() => onToggle(!isOpen)}
        data-expand-notes
      >
        Notes
        <Icon name="chevron" />
      </button>
      {url && (
        <WebLink href={url} class="expander" label={`Releases of ${name} in its repository`}>
          <Icon name="open" />
        </WebLink>
      )}
    </span>
  );
}

/** The notes under a row. Their code and styles load only now. */
export function RowNotes(range: NotesRange): JSX.Element {
  return (
    <Lazy load={() => import('./panel')} lead="The release notes cannot be shown.">
      {({ NotesPanel }) => <NotesPanel {...range} />}
    </Lazy>
  );
}
