import type { DependentsQuestions } from '@/utils/protocol/dependents';
import type { Handlers } from '../handler';

export const dependentsHandlers: Handlers<DependentsQuestions> = {};
