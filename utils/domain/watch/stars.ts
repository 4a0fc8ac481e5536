export type StarKind = 'package' | 'owner';

export interface Star {
  kind: StarKind;
  name: string;
}

/** The names that are watched, in the order in which they were starred. Owners are in lower case. */
export type Stars = Record<StarKind, string[]>;

/** Package names keep their case, and npm ignores that of owners. */
export function starredName({ kind, name }: Star): string {
  return kind === 'owner' ? name.toLowerCase() : name;
}
