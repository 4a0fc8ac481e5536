export type HealthQuestions = Record<never, never>;
