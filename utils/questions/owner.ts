import type { OwnerRow } from '../domain/owner';

export interface Owner {
  name: string;
  /** The registry would not list them, so the names come from search, which leaves out deprecated packages. */
  fromSearch: boolean;
  rows: OwnerRow[];
  /** Whether `rows` holds every package. An update on the way holds only the rows that changed. */
  isWhole: boolean;
}

export interface OwnerQuestions {
  /** Null for an unknown user or organisation. */
  owner: { params: { name: string }; answer: Owner | null };
}
