import type { Flag, FlagKind } from '../flags/table';
import type { VersionKey } from '../package/release';

/** The flags that another version of the same package can be free of, the gravest first. */
export const CURABLE = [
  'malicious',
  'vulnerable',
  'unpublished',
  'unusual-release',
  'deprecated',
] as const satisfies FlagKind[];

export interface Ailment extends VersionKey {
  flag: (typeof CURABLE)[number];
  /** The range that asks for it, where that is known. */
  range: string | null;
}

/** A clean version has no advisory, and is neither deprecated nor an unusual release. */
export interface Remedy {
  /** The nearest clean version. Failing that, the nearest that is only deprecated, if that is a gain. */
  nearest: { version: string; isDeprecated: boolean; isOlder: boolean } | null;
  /** A clean version that the range allows. `byUpdate` says that it is the one that an update installs. */
  inRange: { version: string; byUpdate: boolean } | null;
}

export function ailmentOf(
  { name, version }: VersionKey,
  flags: readonly Flag[],
  range: string | null,
): Ailment | undefined {
  const flag = CURABLE.find((curable) => flags.some(({ kind }) => kind === curable));
  return flag && { name, version, flag, range };
}
