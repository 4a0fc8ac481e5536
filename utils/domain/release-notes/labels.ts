/** The package whose notes are wanted. */
export interface NotesSubject {
  name: string;
  /** Its folder in a monorepo. */
  directory: string | null;
}

/**
 * Picks the labels that stand for a package, among those that a project puts before its versions. A project
 * may drop the scope, or use the package's folder. If it writes the whole name anywhere, a shorter label is a
 * sibling's.
 */
export function ownLabels(labels: Iterable<string>, { name, directory }: NotesSubject): Set<string> {
  const among = (...spellings: (string | null | undefined)[]): string[] =>
    [...all].filter((label) => spellings.some((spelling) => spelling?.toLowerCase() === label.toLowerCase()));
  const all = new Set(labels);
  const unmarked = name.replace(/^@/, '');
  const tiers = [
    among(name, unmarked, unmarked.replace('/', '-'), directory?.includes('/') ? directory : null),
    among(name.split('/').at(-1)),
    among(directory?.split('/').at(-1)),
  ];
  return new Set(tiers.find((tier) => tier.length > 0));
}
