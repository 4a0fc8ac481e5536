import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FileChange } from '@/utils/domain/diff/compare-files';
import { Icon } from '../ui/Icon';
import { FileBody } from './FileBody';
import { CHANGE_WORDS, describeMark, MARK_LABELS, sizesOf, visiblePath } from './file-text';
import type { OpenFile } from './load-files';

/** What the rows of one list share. It outlasts a change of the filter. */
export interface Browsing {
  isAlone: boolean;
  open: OpenFile;
  unfolded: Set<string>;
  /** The file that the page's address named, until it has been scrolled to. */
  scrollTo: string | undefined;
  onToggle(path: string, isOpen: boolean): void;
}

/** `data-file`, `data-change` and `data-notice` are part of the page contract. */
export function FileEntry({ file, browsing }: { file: FileChange; browsing: Browsing }): JSX.Element {
  const { path, change, marks, generated } = file;
  const { isAlone, unfolded } = browsing;
  const [isOpen, setOpen] = useState(unfolded.has(path));
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (browsing.scrollTo !== path) return;
    browsing.scrollTo = undefined;
    button.current?.focus({ preventScroll: true });
    button.current?.scrollIntoView({ block: 'start' });
  }, []);

  const toggle = (): void => {
    unfolded[isOpen ? 'delete' : 'add'](path);
    setOpen(!isOpen);
    browsing.onToggle(path, !isOpen);
  };
  return (
    <div
      class="diff-file"
      {...(isAlone ? { 'data-path': path } : { 'data-file': path, 'data-change': change })}
    >
      <button
        ref={button}
        type="button"
        class="diff-file-head"
        aria-expanded={isOpen}
        onClick={toggle}
        data-nav
      >
        <Icon name="chevron" />
        {!isAlone && <span class={`diff-change diff-${change}`}>{CHANGE_WORDS[change]}</span>}
        <span class="diff-name">
          <code>{visiblePath(path)}</code>
          {marks.map((mark) => (
            <span
              key={mark.kind}
              class="chip warning"
              data-notice={mark.kind}
              title={describeMark(mark, isAlone)}
            >
              {MARK_LABELS[mark.kind]}
            </span>
          ))}
          {generated && <span class="muted">{generated}</span>}
        </span>
        <span class="diff-size">{sizesOf(file)}</span>
      </button>
      {isOpen && <FileBody file={file} open={browsing.open} isAlone={isAlone} />}
    </div>
  );
}
