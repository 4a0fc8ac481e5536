export type RepositoryQuestions = Record<never, never>;
