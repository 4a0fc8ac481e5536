import type { PullQuestions } from '@/utils/questions/pull';
import type { Handlers } from '../handler';

export const pullHandlers: Handlers<PullQuestions> = {};
