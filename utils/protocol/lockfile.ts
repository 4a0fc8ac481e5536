export type LockfileQuestions = Record<never, never>;
