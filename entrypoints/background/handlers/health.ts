import type { HealthQuestions } from '@/utils/questions/health';
import type { Handlers } from '../handler';

export const healthHandlers: Handlers<HealthQuestions> = {};
