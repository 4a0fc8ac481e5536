export const SECTIONS = [
  'Downloads',
  'Health',
  'What it installs',
  'Exposure',
  'Dependents',
  'Versions',
  'Dependencies',
  'README',
] as const;
export type SectionName = (typeof SECTIONS)[number];

export const sectionId = (name: SectionName): string => `part-${name.toLowerCase().replaceAll(' ', '-')}`;

let letGo: (() => void) | undefined;

/**
 * Brings a section of the package page to the top, and gives it the focus. The sections around it load only
 * now, and grow, so it is held there until the user scrolls.
 */
export function jumpToSection(name: SectionName): void {
  letGo?.();
  const target = document.getElementById(sectionId(name));
  if (!target) return;
  const page = document.documentElement;
  let landed = { top: 0, height: 0 };
  const land = (): void => {
    target.scrollIntoView();
    landed = { top: scrollY, height: page.scrollHeight };
  };
  const growth = new ResizeObserver(() => (target.isConnected ? land() : release()));
  // When the height changes, the browser scrolls by itself.
  const onScroll = (): void => {
    if (page.scrollHeight === landed.height && scrollY !== landed.top) release();
  };
  const release = (): void => {
    growth.disconnect();
    removeEventListener('scroll', onScroll);
  };
  letGo = release;
  land();
  target.focus({ preventScroll: true });
  for (const part of target.parentElement?.children ?? []) growth.observe(part);
  addEventListener('scroll', onScroll, { passive: true });
}
