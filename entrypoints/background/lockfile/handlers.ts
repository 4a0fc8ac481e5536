import type { LockfileQuestions } from '@/utils/protocol/lockfile';
import type { Handlers } from '../handler';

export const lockfileHandlers: Handlers<LockfileQuestions> = {};
