export type PullQuestions = Record<never, never>;
