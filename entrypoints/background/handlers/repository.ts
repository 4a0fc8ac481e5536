import type { RepositoryQuestions } from '@/utils/questions/repository';
import type { Handlers } from '../handler';

export const repositoryHandlers: Handlers<RepositoryQuestions> = {};
