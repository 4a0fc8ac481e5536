import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** The styles of a widget's lazy part, from an `?inline` import. A `<link>` would show the site our address. */
export function Styles({ css }: { css: string }): JSX.Element {
  const style = useRef<HTMLStyleElement>(null);
  // Only `textContent` is exempt from the page's CSP in Firefox. See `createWidget`.
  useLayoutEffect(() => {
    if (style.current) style.current.textContent = css;
  }, [css]);
  return <style ref={style} />;
}
