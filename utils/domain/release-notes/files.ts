/** A changelog as its author wrote it. */
export interface ChangelogFile {
  path: string;
  text: string;
}

export const LARGEST_CHANGELOG = 5_000_000;

/** GitHub serves a file only by its exact name. The first of these is by far the most common. */
export const CHANGELOG_NAMES: readonly string[] = [
  'CHANGELOG.md',
  'changelog.md',
  'Changelog.md',
  'History.md',
  'HISTORY.md',
  'CHANGES.md',
];

const STEMS = ['changelog', 'changes', 'history', 'releasenotes', 'releases', 'news'];
const ENDINGS = ['md', 'markdown', 'mdx', '', 'txt', 'rst'];

/** How likely a path in a package is to be its changelog, with 0 the likeliest. Null if it is none. */
export function changelogRank(path: string): number | null {
  const [, stem = '', ending = ''] = /^([a-z_-]+)(?:\.([a-z]+))?$/.exec(path.toLowerCase()) ?? [];
  const [byStem, byEnding] = [STEMS.indexOf(stem.replace(/[_-]/g, '')), ENDINGS.indexOf(ending)];
  return byStem < 0 || byEnding < 0 ? null : byStem * ENDINGS.length + byEnding;
}
