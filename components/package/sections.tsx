import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useOnScreen } from '../hooks/use-on-screen';
import { Section } from '../ui/controls';
import { jumpToSection, SECTIONS, type SectionName, sectionId } from './jump';

/** A section counts as the current one once its top is this near the top of the window. */
const READING_LINE = 160;
const NEAR = '400px';

interface Props {
  name: SectionName;
  /** For an answer that the page loads for several sections. */
  onNear?(): void;
  /** Its answer is being loaded for another section, so waiting would save nothing. */
  isLoaded?: boolean;
  children: ComponentChildren;
}

/**
 * A section of the package page that `SectionLinks` can jump to. Past the first, its contents mount only once
 * it is near the screen, so they ask for nothing before. `data-waiting` is part of the page contract.
 */
export function PageSection({ name, onNear, isLoaded = false, children }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const wasNear = useRef(name === SECTIONS[0]);
  const near = useOnScreen(() => (box.current ? [[box.current, name]] : []), null, NEAR);
  wasNear.current ||= isLoaded || Boolean(near?.has(name));
  useEffect(() => {
    if (wasNear.current) onNear?.();
  }, [wasNear.current]);
  return (
    <div
      ref={box}
      id={sectionId(name)}
      class="pkg-part"
      tabIndex={-1}
      data-waiting={wasNear.current ? undefined : ''}
    >
      {wasNear.current ? children : <Section title={name}>{null}</Section>}
    </div>
  );
}

/** A link to a section. Following its fragment would add a history entry that the route knows nothing of. */
export function SectionLink(props: {
  to: SectionName;
  isCurrent?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const jump = (event: MouseEvent): void => {
    event.preventDefault();
    jumpToSection(props.to);
  };
  return (
    <a
      href={`#${sectionId(props.to)}`}
      aria-current={props.isCurrent ? 'location' : undefined}
      onClick={jump}
    >
      {props.children}
    </a>
  );
}

export function SectionLinks({ isReady }: { isReady: boolean }): JSX.Element {
  const [current, setCurrent] = useState<SectionName>(SECTIONS[0]);
  useEffect(() => {
    const isReached = (part: SectionName): boolean =>
      (document.getElementById(sectionId(part))?.getBoundingClientRect().top ?? Infinity) < READING_LINE;
    const follow = (): void => setCurrent(SECTIONS.findLast(isReached) ?? SECTIONS[0]);
    addEventListener('scroll', follow, { passive: true });
    return () => removeEventListener('scroll', follow);
  }, []);

  return (
    <nav class="pkg-jump" aria-label="On this page" inert={!isReady}>
      {SECTIONS.map((part) => (
        <SectionLink key={part} to={part} isCurrent={part === current}>
          {part}
        </SectionLink>
      ))}
    </nav>
  );
}
