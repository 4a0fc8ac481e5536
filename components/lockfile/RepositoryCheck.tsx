import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FolderContext } from '@/utils/domain/repository/packages';
import { Styles } from '../ui/Styles';
import { FolderLockfile } from './FolderLockfile';
import css from './lockfile.css?inline';

/** The check inside the repository widget, which has none of its styles. */
export function RepositoryCheck({ context }: { context: FolderContext }): JSX.Element {
  const section = useRef<HTMLElement>(null);
  // The button that was pressed has gone.
  useLayoutEffect(() => section.current?.focus({ preventScroll: true }), []);
  return (
    <section ref={section} class="locked-inset" aria-label="Lockfile" tabIndex={-1}>
      <Styles css={css} />
      <FolderLockfile context={context} name={null} />
    </section>
  );
}
