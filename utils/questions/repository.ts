import type { RepositoryName } from '../domain/github-pages';

export interface RepositoryQuestions {
  rememberConsent: { params: RepositoryName; answer: null };
  /** `key` is an entry of the stored list. */
  withdrawConsent: { params: { key: string }; answer: null };
}
