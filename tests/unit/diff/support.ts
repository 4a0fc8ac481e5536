import { tarballOf } from '@/scripts/stand-in/world/tar';
import { indexFiles } from '@/utils/domain/diff/file-index';

export type Files = Record<string, string | Uint8Array>;

/** `room` is how many bytes of content the index may keep. */
export function indexOf(files: Files, room?: number) {
  const packed = tarballOf(
    Object.entries(files).map(([path, content]) => ({ name: `package/${path}`, content })),
  );
  return indexFiles({ subject: 'alpha@1.0.0', packed }, room);
}
