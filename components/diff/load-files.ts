import browser from 'webextension-polyfill';
import type { FileDiff } from '@/utils/domain/diff/file-diff';
import type {
  ComparisonStage,
  WantedVersions,
  WorkerJob,
  WorkerReport,
} from '@/utils/domain/diff/worker-jobs';
import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { hasPrivateMark } from '@/utils/protocol/app-url';
import type { LoadProgress } from '../hooks/start-load';

export type OpenFile = (path: string) => Promise<FileDiff>;

export type FilesStage = ComparisonStage & { open: OpenFile };

/** Compares the tarballs in a worker. That lives on to open files, until `signal` aborts. */
export async function loadFiles(
  wanted: Omit<WantedVersions, 'isPrivate'>,
  signal: AbortSignal,
  { report }: LoadProgress<FilesStage>,
): Promise<FilesStage> {
  const worker = new Worker(browser.runtime.getURL('/diff-worker.js'));
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  let lastId = 0;
  const run = (job: { compare: WantedVersions } | { open: string }): Promise<unknown> => {
    const outcome = Promise.withResolvers<unknown>();
    waiting.set(++lastId, outcome);
    worker.postMessage({ id: lastId, ...job } satisfies WorkerJob);
    return outcome.promise;
  };
  const open: OpenFile = (path) => run({ open: path }) as Promise<FileDiff>;

  signal.addEventListener('abort', () => worker.terminate());
  worker.onerror = (event) => {
    event.preventDefault();
    const failure = internalFailure('The comparison stopped. The browser may be short of memory.');
    for (const { reject } of waiting.values()) reject(new FailureError(failure));
  };
  worker.onmessage = ({ data }: MessageEvent<WorkerReport>) => {
    if ('progress' in data) return report({ ...data.progress, open });
    if ('result' in data) waiting.get(data.id)?.resolve(data.result);
    else waiting.get(data.id)?.reject(new FailureError(data.failure));
    waiting.delete(data.id);
  };

  const isPrivate = hasPrivateMark() || browser.extension.inIncognitoContext === true;
  try {
    return { ...((await run({ compare: { ...wanted, isPrivate } })) as ComparisonStage), open };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
