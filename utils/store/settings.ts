import { parseSettings, type Settings } from '@/utils/domain/settings';
import type { Stored } from './stored';

export const storedSettings: Stored<Settings> = { key: 'settings', parse: parseSettings };
