export type ReadmeQuestions = Record<never, never>;
