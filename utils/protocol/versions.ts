import type { Result } from '@/utils/domain/failure/failure';
import type { Exposure } from '@/utils/domain/versions/exposure';
import type { VersionTree } from '@/utils/domain/versions/tree';

export interface VersionsAnswer {
  tree: VersionTree;
  /** Whether the tree has these two. Null while one is still asked for. */
  counts: Result<null> | null;
  advisories: Result<null> | null;
}

export interface VersionQuestions {
  /** Null when npm has no counts by version. Both questions read the full packument. */
  packageExposure: { params: { name: string }; answer: Exposure | null };
  packageVersions: { params: { name: string }; answer: VersionsAnswer };
}
