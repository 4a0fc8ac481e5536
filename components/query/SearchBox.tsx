import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type NavigationType, useRoute } from '../hooks/use-route';
import { Icon } from '../ui/Icon';

/** npm allows about ten searches in a burst, so one is not spent on each keystroke. */
const TYPING_PAUSE = 300;

interface Props {
  input: RefObject<HTMLInputElement | null>;
  takesFocus: boolean;
  onTyping(isTyping: boolean): void;
  /** Is called on Enter when the result for that text is already shown. */
  onEnterAgain(query: string): void;
}

export function SearchBox({ input, takesFocus, onTyping, onEnterAgain }: Props): JSX.Element {
  const route = useRoute();
  const latestRoute = useRef(route);
  latestRoute.current = route;
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const shown = route.params.q ?? '';
  const typed = (): string => input.current?.value.trim() ?? '';

  useLayoutEffect(() => {
    // The text is never overwritten while the user types. Only a link or Back and Forward may change it.
    if (route.navigationType !== 'typed') {
      clearTimeout(timer.current);
      if (input.current && typed() !== shown) input.current.value = shown;
    }
    if (typed() === shown.trim()) onTyping(false);
  }, [route]);

  useLayoutEffect(() => {
    if (!takesFocus) return;
    input.current?.focus();
    input.current?.select();
  }, []);

  const commit = (navigationType: NavigationType): void => {
    clearTimeout(timer.current);
    latestRoute.current.go(typed() ? { q: typed() } : {}, navigationType);
  };

  const onInput = (): void => {
    onTyping(true);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => commit('typed'), TYPING_PAUSE);
  };

  const onSubmit = (event: Event): void => {
    event.preventDefault();
    const isShown = typed() === shown.trim();
    if (route.navigationType === 'typed') route.amend({ q: typed() || null });
    else if (!isShown) commit('link');
    if (isShown && typed()) onEnterAgain(typed());
  };

  return (
    <search class="search">
      <form onSubmit={onSubmit}>
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          name="q"
          aria-label="Package, user or search words"
          placeholder="Package, @user, a vs b, words"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={onInput}
        />
      </form>
    </search>
  );
}
