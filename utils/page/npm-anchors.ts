import { type Anchor, firstAnchor } from './anchor';

// All that Packglance knows of npmjs.com's markup.

const SIDEBARS = [
  // Since December 2025.
  'aside[aria-label="Package sidebar"]',
  // February 2024: the sidebar has no name, and its class is a build hash.
  '#top > :has(#repository, #collaborators):not(:has(#readme))',
  '#top > div.fdbf4038',
];

/** In the sidebar of a package page: under the install command, or else at the top. */
export function npmSidebar(): Anchor | null {
  return firstAnchor(
    SIDEBARS.flatMap((sidebar) => [
      [`${sidebar} > :has(button[aria-label^="Copy install"])`, 'afterend'] as const,
      [sidebar, 'afterbegin'] as const,
    ]),
  );
}

export function npmTheme(): 'light' | 'dark' {
  return document.documentElement.dataset.colorMode === 'dark' ? 'dark' : 'light';
}
