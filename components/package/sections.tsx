import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

const SECTIONS = [
  'Downloads',
  'Health',
  'Exposure',
  'Dependents',
  'Versions',
  'Dependencies',
  'README',
] as const;
type SectionName = (typeof SECTIONS)[number];

/** A section counts as the current one once its top is this near the top of the window. */
const READING_LINE = 160;

const idOf = (part: SectionName): string => `part-${part.toLowerCase()}`;

/** A section of the package page that `SectionLinks` can jump to. */
export function PageSection({
  name,
  children,
}: {
  name: SectionName;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div id={idOf(name)} class="pkg-part" tabIndex={-1}>
      {children}
    </div>
  );
}

export function SectionLinks({ isReady }: { isReady: boolean }): JSX.Element {
  const [current, setCurrent] = useState<SectionName>(SECTIONS[0]);
  useEffect(() => {
    const isReached = (part: SectionName): boolean =>
      (document.getElementById(idOf(part))?.getBoundingClientRect().top ?? Infinity) < READING_LINE;
    const follow = (): void => setCurrent(SECTIONS.findLast(isReached) ?? SECTIONS[0]);
    addEventListener('scroll', follow, { passive: true });
    return () => removeEventListener('scroll', follow);
  }, []);

  // Following the fragment would add a history entry that the route knows nothing of.
  const jump = (event: MouseEvent, part: SectionName): void => {
    event.preventDefault();
    const target = document.getElementById(idOf(part));
    target?.scrollIntoView();
    target?.focus({ preventScroll: true });
  };
  return (
    <nav class="pkg-jump" aria-label="On this page" inert={!isReady}>
      {SECTIONS.map((part) => (
        <a
          key={part}
          href={`#${idOf(part)}`}
          aria-current={part === current ? 'location' : undefined}
          onClick={(event) => jump(event, part)}
        >
          {part}
        </a>
      ))}
    </nav>
  );
}
