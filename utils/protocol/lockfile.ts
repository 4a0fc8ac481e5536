import type { LockfileContent, LockfileText } from '@/utils/domain/lockfile/locked-row';
import type { Ailment, Remedy } from '@/utils/domain/lockfile/remedy';
import type { FoundFile } from '@/utils/domain/registry/settings-files';

/** A lockfile whose text is the question's first attachment. */
export type AttachedLockfile = Omit<LockfileText, 'text'>;

export interface RemedyRow {
  asked: Ailment;
  remedy: Remedy;
}

export interface LockfileQuestions {
  /** `files` are the manifests and the settings of its project. It sends no request. */
  lockfileContent: { params: { lockfile: AttachedLockfile; files: FoundFile[] }; answer: LockfileContent };
  /** Each update holds the rows that are new in it. A row that failed is left out. */
  remedies: { params: { ailments: Ailment[] }; answer: RemedyRow[] };
}
