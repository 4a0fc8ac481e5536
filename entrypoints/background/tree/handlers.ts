import type { TreeQuestions } from '@/utils/protocol/tree';
import type { Handlers } from '../handler';

export const treeHandlers: Handlers<TreeQuestions> = {};
