import type { Flag, FlagKind } from '../flags/table';
import type { VersionKey } from '../package/release';
import { installCommand, type PackageManager } from '../settings/settings';
import type { LockfileKeeper } from './locked-row';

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

/** Each of these keeps to the range. Without `-R`, Yarn Berry would go to the latest version. */
const UPDATES: Record<Exclude<LockfileKeeper, 'rush'>, string> = {
  npm: 'npm update',
  pnpm: 'pnpm update',
  'yarn-classic': 'yarn upgrade',
  'yarn-berry': 'yarn up -R',
  bun: 'bun update',
  deno: 'deno outdated --update',
};
const MANAGERS: Partial<Record<LockfileKeeper, PackageManager>> = {
  npm: 'npm',
  pnpm: 'pnpm',
  'yarn-classic': 'yarn',
  'yarn-berry': 'yarn',
  bun: 'bun',
};

/** `key` is the name in the `package.json`. There is no command for one that a shell could act on. */
export function updateCommand(keeper: LockfileKeeper, key: string): string | undefined {
  if (keeper === 'rush') return 'rush update --full';
  return /^[\w@][\w/.-]*$/.test(key) ? `${UPDATES[keeper]} ${key}` : undefined;
}

export function pinCommand(keeper: LockfileKeeper, { name, version }: VersionKey): string | undefined {
  const manager = MANAGERS[keeper];
  return manager && installCommand(manager, name, version);
}
