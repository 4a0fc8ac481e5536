import type { Risk } from '../versions/risk';

export const DEPENDENTS_AT_A_TIME = 25;
/** ecosyste.ms keeps the first 100 ready, and gives no more of a longer list. */
export const MOST_DEPENDENT_PAGES = 4;

/** One entry of a dependent's manifest that installs the package. */
export interface Requirement {
  /** A range or a dist-tag. */
  range: string;
  kind: 'direct' | 'optional' | 'peer' | 'bundled';
  /** The name that it is installed under, if that is not its own. */
  alias: string | null;
}

/** What a range means for those who install it today. */
export interface RangeVerdict {
  /** Null if no version on npm matches. */
  gets: (Risk & { version: string; major: string }) | null;
  /** It allows no version that is free of advisories and deprecation. Null if that is not known. */
  isStuck: boolean | null;
  /** It ends below the major of the latest version. */
  isBehind: boolean;
  /** For a stuck range, the nearest later version that is known to be clean, or else the last such one. */
  moveTo: { version: string; isLater: boolean } | null;
}

export type RatedRequirement = Requirement & RangeVerdict;

/** A package whose latest manifest has been seen to depend on another. */
export interface Dependent {
  name: string;
  version: string;
  published: string | null;
  isDeprecated: boolean;
  issuesUrl: string | null;
  /** With aliases, it can install several versions. */
  requirements: RatedRequirement[];
}

/** Why a listed package has no row. `unread` ones may yet get one. */
export type Omission = 'development' | 'false' | 'unread';

export const isStuckDependent = ({ requirements }: Dependent): boolean =>
  requirements.some(({ isStuck }) => isStuck);
