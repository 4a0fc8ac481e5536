import type { Finding } from '@/utils/domain/advisories/advisory';
import type { Flag, HistoryCheck } from '@/utils/domain/flags/table';
import type { DependencyRow } from '@/utils/domain/package/dependencies';
import type { Release } from '@/utils/domain/package/release';

export type MissingPackage =
  | { status: 'not-found' }
  | { status: 'unpublished'; when: string }
  /** The package exists, but not in the version asked for. */
  | { status: 'no-version'; name: string; latest: string };

export type PackageAnswer = { status: 'found'; release: Release; flags: Flag[] } | MissingPackage;

/** A name with an exact version, a dist-tag or a range. Null means `latest`. */
export interface PackageSpec {
  name: string;
  version: string | null;
}

export interface RowFacts {
  asked: PackageSpec;
  /** Null when the registry has no such release. Its date is null where the manifest has none. */
  release: Release | null;
  flags: Flag[];
  /** Null until OSV has answered, and if it does not: then the row is "not checked", and never "clean". */
  findings: Finding[] | null;
  /** False until a release under 30 days old has been held against its history, and if that fails. */
  isHistoryChecked: boolean;
}

export type DependencyLists = Record<'direct' | 'peer' | 'optional', DependencyRow[]>;

export interface PackageQuestions {
  /** For lists. Each update holds the rows that changed in it. A row that failed is left out. */
  rowFacts: { params: { packages: PackageSpec[] }; answer: RowFacts[] };
  /** `version` may be exact, a dist-tag or a range; null means `latest`. The date may come in a later update. */
  package: { params: { name: string; version: string | null }; answer: PackageAnswer };
  /** Warms the cache for the npm package widget while the widget's code is still loading. */
  prefetchPackage: { params: PackageSpec; answer: null };
  /** With `isOnBudget`, a fix is left unknown if finding it would exceed the package widget's six requests. */
  advisories: {
    params: { name: string; version: string; isOnBudget?: boolean };
    answer: { findings: Finding[]; flags: Flag[] };
  };
  /** Reads the full packument, but only for a release under 30 days old. */
  historyCheck: { params: { name: string; version: string }; answer: HistoryCheck };
  nearNames: { params: { name: string }; answer: string[] };
  packageDependencies: { params: { name: string; version: string }; answer: DependencyLists };
  /** Null when npm search does not list the package. */
  packageDependents: { params: { name: string }; answer: number | null };
}
