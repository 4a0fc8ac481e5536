export type DiscoverQuestions = Record<never, never>;
