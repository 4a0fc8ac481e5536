export type DependentsQuestions = Record<never, never>;
