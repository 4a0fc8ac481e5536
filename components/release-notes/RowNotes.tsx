import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { NotesRange } from '@/utils/protocol/release-notes';
import { useAnswer } from '../hooks/use-answer';
import { Icon } from '../ui/Icon';
import { WebLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import type { ShowNotesPanel } from './panel';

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
  const target = useRef<HTMLDivElement>(null);
  const shown = useAnswer(async (wanted: NotesRange, signal) => {
    const script: { default: ShowNotesPanel } = await import(
      /* @vite-ignore */ browser.runtime.getURL('/release-notes-panel.js')
    );
    if (target.current) await script.default(target.current, wanted, signal);
  }, range);
  return (
    <>
      <FailureNotice of={shown} lead="The release notes cannot be shown." />
      <div ref={target} />
    </>
  );
}
