import type { Failure } from '../failure/failure';
import type { Release } from '../package/release';
import type { FileList } from './compare-files';
import type { FileDiff } from './file-diff';

export interface WantedVersions {
  /** Null to list one version alone. */
  before: Release | null;
  after: Release;
  /** The user has agreed to a large download. */
  mayBeLarge: boolean;
  /** Nothing may be stored. */
  isPrivate: boolean;
}

export type ComparisonStage =
  /** `total` is null until every reply has told its length. */
  | { stage: 'downloading'; received: number; total: number | null }
  | { stage: 'unpacking' }
  | { stage: 'asking'; total: number | null }
  | { stage: 'listed'; list: FileList };

/** A page sends its worker one comparison, and then the path of each file that it opens. */
export type WorkerJob = { id: number } & ({ compare: WantedVersions } | { open: string });

/** A job gets any number of reports. The last has its result or its failure. */
export type WorkerReport = { id: number } & (
  | { progress: ComparisonStage }
  | { result: ComparisonStage | FileDiff }
  | { failure: Failure }
);
