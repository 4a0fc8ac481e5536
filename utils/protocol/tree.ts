export type TreeQuestions = Record<never, never>;
