export type WatchlistQuestions = Record<never, never>;
