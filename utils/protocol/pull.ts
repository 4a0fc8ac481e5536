import type { Membership, MembershipTexts } from '@/utils/domain/manifest/membership-files';
import type { PullFiles, PullRef, RangeRef } from '@/utils/domain/pull/files';
import type { FindingsAnswer, ReleaseAnswer } from '@/utils/domain/pull/model';
import type { ProjectChanges, ProjectPair } from '@/utils/domain/pull/project-files';
import type { RepositoryName } from '@/utils/domain/sites/github-pages';

export interface WantedRelease {
  name: string;
  /** A version, a range or a dist-tag. */
  spec: string;
  /** A date and a history can cost more requests, and only the version that a row moves to needs them. */
  needsDate: boolean;
  /** Its name looks like a famous one, which its downloads may excuse. */
  isSuspect?: boolean | undefined;
}

export interface ListKey extends RepositoryName {
  /** Null for a commit by itself. */
  number: number | null;
  head: string;
}

export interface PullQuestions {
  /** From GitHub's API, so only for public repositories. */
  pullFiles: { params: PullRef; answer: PullFiles };
  comparedFiles: { params: RangeRef; answer: PullFiles };
  /** The whole list that a tab found at this head. This question and the next send no request. */
  recallFiles: { params: ListKey; answer: PullFiles | null };
  rememberFiles: { params: { key: ListKey; list: PullFiles }; answer: null };
  /** A lockfile's `content` is the index of its attachment. This question and the next send no request. */
  pullChanges: { params: ProjectPair<number>; answer: ProjectChanges };
  pullWorkspaces: { params: MembershipTexts; answer: Membership };
  /** Each update but the last holds only what is new. */
  pullReleases: { params: { wanted: WantedRelease[] }; answer: ReleaseAnswer[] };
  pullFindings: { params: { versions: { name: string; version: string }[] }; answer: FindingsAnswer[] };
}
