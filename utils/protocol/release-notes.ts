import type { Failure } from '@/utils/domain/failure/failure';
import type { NotesSourceKind, VersionNotes, VersionSpan } from '@/utils/domain/release-notes/notes';
import type { Repository } from '@/utils/domain/repository/address';

/** Each end is a version or a dist-tag. */
export interface NotesRange {
  name: string;
  from: string;
  to: string;
}

/** Why a source may have notes that were not read. */
export type NotesGap =
  | { kind: 'failed'; source: NotesSourceKind; failure: Failure }
  /** The tarball is too large to download unasked. */
  | { kind: 'large-tarball' }
  /** The repository has older releases than the newest `searched`. */
  | { kind: 'older-releases'; searched: number };

export interface DatedNotes extends VersionNotes {
  /** When npm got the version. */
  published: string | null;
}

export interface ReleaseNotesAnswer {
  span: VersionSpan;
  /** `to` is the older version, so the notes tell what it lacks. */
  isDowngrade: boolean;
  repository: Repository | null;
  /** The newest first. */
  notes: DatedNotes[];
  /** The versions that no notes were found for. Only with no gaps is it known that the sources have none. */
  missing: string[];
  gaps: NotesGap[];
}

export interface ReleaseNotesQuestions {
  releaseNotes: { params: NotesRange & { allowsLargeTarball?: boolean }; answer: ReleaseNotesAnswer };
}
