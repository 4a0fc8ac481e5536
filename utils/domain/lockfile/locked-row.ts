import type { Flag } from '../flags/table';
import type { VersionKey } from '../package/release';
import type { LockfileName } from './file-names';
import type { LockfileFormat, Source } from './model';

/** A lockfile that has been fetched or dropped. */
export interface LockfileText {
  /** From the repository's root. */
  path: string;
  name: LockfileName;
  text: string;
}

/** The tool that keeps a lockfile. Yarn classic takes other commands in a workspace than at the root. */
export type LockfileKeeper = LockfileFormat | 'rush' | 'yarn-classic-workspace';

/** A locked version that may be looked up on npm. */
export interface LockedEntry extends VersionKey {
  integrity: string | null;
  /** The private host that serves this popular package. It is npm's only if the hashes agree. */
  mirror: string | null;
}

/** One version of one package in a lockfile, however many copies it has. */
export interface LockedRow {
  id: string;
  name: string;
  /** The version, or else the address or the path. */
  text: string;
  source: Source;
  /** Null for all that may not be looked up on npm. */
  entry: LockedEntry | null;
  /** The registry that keeps it from being looked up. */
  privateRegistry: string | null;
  aliases: string[];
  isDirect: boolean;
  /** The workspaces, apart from the root, that ask for it directly. */
  workspaces: string[];
  /** A shortest way to it, from a direct dependency to its parent. */
  path: string[];
  /** The direct dependencies that pull it in. */
  via: string[];
  /** Null where that depends on a manifest that was not read. */
  isDevOnly: boolean | null;
  /** What its name alone suggests. Such a row is looked up, and they stand only if npm lacks it. */
  flags: Flag[];
}

export interface LockfileContent {
  rows: LockedRow[];
  /** The settings that could not be read, if that kept a row from being checked. */
  problems: { path: string; message: string }[];
  /** The workspaces, from the repository's root, that ask for a name that is not known to be public. */
  doubtfulFolders: string[];
}

export const entryId = ({ name, version }: VersionKey): string => `${name}@${version}`;
