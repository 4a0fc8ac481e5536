import type { ComponentChildren, JSX } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { ViewLink } from '../ui/links';
import { DropContext } from './drop-context';

/** Opens the browser's file dialog, for those who do not drag. */
export function ChooseLockfile(props: { class: string; children: ComponentChildren }): JSX.Element {
  const drop = useContext(DropContext);
  const input = useRef<HTMLInputElement>(null);
  // The dialog can close the popup, and the file would be lost. For Firefox: https://bugzil.la/1292701
  if (browser.extension.getViews({ type: 'popup' }).includes(window))
    return <ViewLink {...props} to={{ view: 'lockfile' }} inApp />;
  return (
    <>
      <button type="button" {...props} onClick={() => input.current?.click()} data-choose data-nav />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          drop?.take([...(currentTarget.files ?? [])]);
          // Without this reset, choosing the same file again would fire no change event.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
