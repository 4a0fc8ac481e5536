import * as v from 'valibot';
import { LOCKFILE_NAMES } from '@/utils/domain/lockfile/file-names';

export const foundFilesParam = v.array(v.object({ path: v.string(), text: v.nullable(v.string()) }));
export const lockfileParam = v.object({ path: v.string(), name: v.picklist(LOCKFILE_NAMES) });
