import type { HistoryQuestions } from '@/utils/questions/history';
import type { Handlers } from '../handler';

export const historyHandlers: Handlers<HistoryQuestions> = {};
