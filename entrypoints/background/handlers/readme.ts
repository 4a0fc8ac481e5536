import type { ReadmeQuestions } from '@/utils/questions/readme';
import type { Handlers } from '../handler';

export const readmeHandlers: Handlers<ReadmeQuestions> = {};
