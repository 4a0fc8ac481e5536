import type { DiscoverQuestions } from '@/utils/questions/discover';
import type { Handlers } from '../handler';

export const discoverHandlers: Handlers<DiscoverQuestions> = {};
