import type { BuildOrigin } from '@/utils/domain/diff/build-origin';
import type { FactChanges } from '@/utils/domain/diff/facts';
import type { UnusualRelease } from '@/utils/domain/flags/table';
import type { DistTag, VersionKey } from '@/utils/domain/package/release';

export interface DiffQuestions {
  diffFacts: { params: { name: string; from: string; to: string }; answer: FactChanges };
  /** At any age: an old version is judged as on its first day. Null for a usual one. */
  releaseSignals: { params: VersionKey; answer: UnusualRelease | null };
  /** Null when the version has no provenance that names a repository. */
  buildOrigin: { params: VersionKey; answer: BuildOrigin | null };
  /** The lowest version first. */
  versionChoices: { params: { name: string }; answer: { versions: string[]; distTags: DistTag[] } };
}
