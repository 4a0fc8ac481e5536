import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The value, but changing at most once in `gap` ms. Unlike a debounced one, it keeps up with a steady stream. */
export function useThrottled<T>(value: T, gap: number): T {
  const [shown, setShown] = useState(value);
  const changedAt = useRef(Number.NEGATIVE_INFINITY);
  useLayoutEffect(() => {
    if (value === shown) return;
    const show = (): void => {
      changedAt.current = performance.now();
      setShown(value);
    };
    const wait = changedAt.current + gap - performance.now();
    if (wait <= 0) return show();
    const timer = setTimeout(show, wait);
    return () => clearTimeout(timer);
  }, [value]);
  return shown;
}
