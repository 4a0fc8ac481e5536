import type { Result } from '@/utils/domain/failure/failure';
import type { Flag, HistoryCheck } from '@/utils/domain/flags/table';
import type { ProjectFacts } from '@/utils/domain/health/project';
import type { Contents } from '@/utils/domain/package/contents';
import type { PackageAnswer } from './package';

/** A part is null while it loads, and for a package that does not exist. */
export interface ComparedPackage {
  asked: string;
  found: Result<PackageAnswer>;
  advisories: Result<Flag[]> | null;
  history: HistoryCheck | null;
  project: Result<ProjectFacts> | null;
  /** Also null where jsDelivr does not list its files. The row then says only what the manifest declares. */
  contents: Contents | null;
}

export interface CompareQuestions {
  /** The latest release of each. Each update holds the rows that changed in it. */
  comparedPackages: { params: { names: string[] }; answer: ComparedPackage[] };
}
