import type { Dependent, Omission } from '@/utils/domain/dependents/dependent';
import type { Result } from '@/utils/domain/failure/failure';

export interface DependentsPage {
  /** The most downloaded first. */
  dependents: Dependent[];
  omitted: { name: string; why: Omission }[];
  hasMore: boolean;
  /** Whether the ranges were held against the advisories. Null while those are still asked for. */
  advisories: Result<null> | null;
}

export interface DependentsQuestions {
  /** Pages count from 1. Null when ecosyste.ms does not know the package. Reads the full packument. */
  dependentsPage: { params: { name: string; page: number }; answer: DependentsPage | null };
}
