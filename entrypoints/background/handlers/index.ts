import type { Questions } from '@/utils/protocol';
import type { Handlers } from '../handler';
import { downloadHandlers } from './downloads';
import { ownerHandlers } from './owner';
import { packageHandlers } from './package';
import { preferenceHandlers } from './preferences';
import { searchHandlers } from './search';

export const handlers: Handlers<Questions> = {
  ...downloadHandlers,
  ...ownerHandlers,
  ...packageHandlers,
  ...preferenceHandlers,
  ...searchHandlers,
};
