import type { Replacement } from '@/utils/domain/health/replacement';
import type { DependencyList } from '@/utils/domain/manifest/rows';
import type { FoundFile } from '@/utils/domain/registry/settings-files';
import type { AttachedLockfile } from './lockfile';

export interface ManifestQuestions {
  /** `files` are those around the manifest in `folder`. None of these questions sends a request. */
  manifestDependencies: {
    params: { folder: string; manifest: string; files: FoundFile[]; lockfile: AttachedLockfile | null };
    answer: DependencyList;
  };
  /** Why a `package.json` cannot be read, or null if it can. */
  manifestProblem: { params: { manifest: string }; answer: string | null };
  replacements: { params: { names: string[] }; answer: [name: string, replacement: Replacement][] };
}
