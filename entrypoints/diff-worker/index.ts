import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { compareFiles } from '@/utils/domain/diff/compare-files';
import { diffOfFile, type FileDiff } from '@/utils/domain/diff/file-diff';
import { type FileIndex, indexFiles } from '@/utils/domain/diff/file-index';
import type {
  ComparisonStage,
  WantedVersions,
  WorkerJob,
  WorkerReport,
} from '@/utils/domain/diff/worker-jobs';
import { failureOf } from '@/utils/domain/failure/failure';
import { obtainTarballs } from './obtain';

// The worker downloads for itself, because a port to the background carries only JSON. The page cancels by
// ending the worker, which also frees its memory.
export default defineUnlistedScript(() => {
  let sides: [before: FileIndex | null, after: FileIndex] | undefined;

  async function compare(
    job: WantedVersions,
    report: (stage: ComparisonStage) => void,
  ): Promise<ComparisonStage> {
    const tarballs = await obtainTarballs(job, report);
    if (!Array.isArray(tarballs)) return tarballs;
    report({ stage: 'unpacking' });
    const indexes = await Promise.all(tarballs.map((tarball) => indexFiles(tarball)));
    const after = indexes.pop() as FileIndex;
    sides = [indexes[0] ?? null, after];
    return { stage: 'listed', list: await compareFiles(...sides, job.after.installCommands) };
  }

  async function open(path: string): Promise<FileDiff> {
    if (!sides) throw new Error('No versions have been compared.');
    return diffOfFile(...sides, path);
  }

  addEventListener('message', ({ data: job }: MessageEvent<WorkerJob>) => {
    const { id } = job;
    const send = (report: WorkerReport): void => postMessage(report);
    const work = 'open' in job ? open(job.open) : compare(job.compare, (progress) => send({ id, progress }));
    work.then(
      (result) => send({ id, result }),
      (error: unknown) => send({ id, failure: failureOf(error) }),
    );
  });
});
