import type { ComponentChildren, JSX } from 'preact';
import { useAnswer } from '../hooks/use-answer';
import { FailureNotice } from './states';

interface LazyProps<Part> {
  /** A plain `import()`, which the build turns into a file of its own. */
  load(): Promise<Part>;
  /** What is lacking if the file cannot be loaded. */
  lead: string;
  /** Stands in until the part has loaded. */
  fallback?: ComponentChildren;
  children(part: Part): ComponentChildren;
}

/** A part of a view whose code loads when it is first shown. It shares hooks and contexts with the rest. */
export function Lazy<Part>({ load, lead, fallback, children }: LazyProps<Part>): JSX.Element {
  const part = useAnswer(load, null);
  if (part.failure) return <FailureNotice of={part} lead={lead} />;
  return <>{part.data ? children(part.data) : fallback}</>;
}
