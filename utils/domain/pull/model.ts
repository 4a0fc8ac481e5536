import type { Finding } from '../advisories/advisory';
import type { Flag, HistoryCheck } from '../flags/table';
import type { DependencyChange, HostMove } from '../lockfile/change';
import type { LicensedVersion } from '../package/licence';

/** What a row changes from, or to. */
export interface VersionRef {
  /** A version, a range or an address. */
  text: string;
  /** Whether `text` is one version. */
  isExact: boolean;
  /** Where it comes from if not from npm, such as "from a git repository". Null for an npm package. */
  foreign: string | null;
  /** It comes from another registry, but counts as npm's package if the hashes match, as with a mirror. */
  mayBeMirrored: boolean;
  integrity: string | null;
  /** Null where the lockfile does not say. */
  installScript: boolean | null;
}

/** A changed dependency, with only what the manifests and lockfiles say about it. */
export interface PullRow
  extends Pick<
    DependencyChange,
    | 'change'
    | 'name'
    | 'alias'
    | 'step'
    | 'direct'
    | 'kind'
    | 'basis'
    | 'alreadyLocked'
    | 'integrityChanged'
    | 'patch'
  > {
  /** Equal changes share an id until `joinChanges` merges them. After that, it is unique. */
  id: string;
  /** The workspaces that ask for it, or else its project, from the repository's root. */
  folders: string[];
  /** The direct dependencies that pull in a transitive row, in order. Empty where the lockfile does not say. */
  via: string[];
  from: VersionRef | null;
  to: VersionRef | null;
  /** The old version is still in the lockfile, so its advisories are too. */
  oldStays: boolean;
  /** The warnings that need no service. */
  flags: Flag[];
}

export interface FileProblem {
  path: string;
  message: string;
}

export interface PullChanges {
  rows: PullRow[];
  problems: FileProblem[];
  /** Absent where no lockfile was compared. */
  moves?: HostMove[];
}

export interface ReleaseSummary extends LicensedVersion {
  /** Every hash that the registry has of its tarball. */
  integrity: string;
  securityHolder: boolean;
  /** It is built for another platform than the one that sizes are given for, so npm would skip it. */
  isForOtherPlatform: boolean;
  /** Its name looks like a famous one, but it has long been in wide use. */
  isEstablished?: boolean;
  notesUrl: string | null;
  /** Of an old version nothing is asked, so it counts as checked. */
  history: HistoryCheck;
}

export interface ReleaseAnswer {
  name: string;
  spec: string;
  /** Null when the registry has none that fits. */
  release: ReleaseSummary | null;
}

export interface FindingsAnswer {
  name: string;
  version: string;
  findings: Finding[];
}
