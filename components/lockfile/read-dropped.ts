import { FailureError, failureOf, internalFailure } from '@/utils/domain/failure/failure';
import { sortDropped } from '@/utils/domain/lockfile/dropped';
import { MAX_FILE_BYTES, TOO_LARGE } from '@/utils/domain/manifest/unreadable-file';
import { decodeTextFile } from '@/utils/lib/text-file';
import { askForContent, type ReadLockfile } from '@/utils/page/github/lockfile';

export interface DroppedLockfile extends ReadLockfile {
  /** The names of the manifest and the settings that were read with it. */
  companions: string[];
  /** The names of the files that were of no use. */
  unused: string[];
}

const refusal = (name: string, why: string): FailureError =>
  new FailureError(internalFailure(`${name}: ${why}`));

/** Reads a lockfile and whatever came with it. Nothing leaves the browser. */
export async function readDropped(dropped: readonly File[], signal?: AbortSignal): Promise<DroppedLockfile> {
  const { lockfile, files, unused } = sortDropped(await Promise.all(dropped.map(readFile)));
  if (!lockfile) {
    throw refusal(
      dropped.map(({ name }) => name).join(', '),
      `${dropped.length > 1 ? 'None of these is a' : 'This is not a'} lockfile of npm, pnpm, Yarn, Bun or Deno.`,
    );
  }
  const content = await askForContent(lockfile, files, signal).catch((error: unknown) => {
    const { kind, detail } = failureOf(error);
    throw kind === 'internal' && detail ? refusal(lockfile.path, detail) : error;
  });
  return { ...content, companions: files.map(({ path }) => path), unused };
}

async function readFile(file: File): Promise<{ path: string; text: string }> {
  if (file.size > MAX_FILE_BYTES) throw refusal(file.name, TOO_LARGE);
  try {
    return { path: file.name, text: decodeTextFile(new Uint8Array(await file.arrayBuffer())) };
  } catch {
    throw refusal(
      file.name,
      'It is a folder, or it has changed since it was chosen. Choose the lockfile itself.',
    );
  }
}
