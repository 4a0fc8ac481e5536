export type HistoryQuestions = Record<never, never>;
