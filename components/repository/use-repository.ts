import { useMemo, useRef } from 'preact/hooks';
import type { Failure } from '@/utils/domain/failure/failure';
import type {
  FolderContext,
  LatestRelease,
  LocalPackage,
  Ownership,
} from '@/utils/domain/repository/packages';
import { PackageFinder } from '@/utils/page/github/find-packages';
import { checkOwnership } from '@/utils/page/github/ownership';
import type { FoundPackages, ReadProgress } from '@/utils/page/github/read-workspaces';
import type { OpenSource } from '@/utils/page/github/source';
import type { Loader } from '../hooks/start-load';
import { useAnswer } from '../hooks/use-answer';
import { useLatestReleases } from './use-latest-releases';

/** A package that the repository names, and that npm has. */
export interface NamedPackage {
  local: LocalPackage;
  latest: LatestRelease;
  ownership: Ownership;
}

export interface RepositoryData {
  isDone: boolean;
  progress: { label: string; done: number; total: number } | undefined;
  /** The registry points back to this repository. */
  own: NamedPackage[];
  unverified: NamedPackage[];
  /** Why packages may be missing. */
  failure: Failure | undefined;
  /** With a failure, set when none is missing, but some are as they were read at that time. */
  staleSince: number | undefined;
  /** With a failure, how many of the workspaces have been read, if not all. */
  partial: ReadProgress | undefined;
  /** How many names npm does not have for this repository, of those that only a `deno.json` gives. */
  denoOnly: number;
  /** Whether nothing that the repository names is meant for npm, as in an app. */
  isApp: boolean;
  /** Whether the folder is a package or a monorepo at all. */
  isProject: boolean;
  retry(): void;
}

/**
 * Finds the packages that a folder names, and checks that npm points back to this repository. With an
 * undefined context, it reads and sends nothing.
 */
export function useRepository(context: FolderContext | undefined, open: OpenSource): RepositoryData {
  const key = JSON.stringify(context);
  const finder = useMemo(() => new PackageFinder(), [key]);
  const loadPackages: Loader<FolderContext, FoundPackages | null> = async (
    folder,
    signal,
    { report, reportFailure },
  ) => {
    const found = await finder.find(folder, open(folder.place, signal), signal, report);
    if (found?.gap) reportFailure(found.gap);
    return found;
  };
  const packages = useAnswer(loadPackages, context);
  const found = packages.data;

  // A list with a gap is shown while the rest of it is read.
  const isListed = packages.done || Boolean(found?.gap);
  const locals = (isListed && found?.packages) || [];
  const registry = useLatestReleases(locals.map(({ name, version }) => ({ name, version })));
  const answered = locals.filter((local) => registry.get(local).value !== undefined).length;
  const hasRecords = isListed && (registry.done || answered === locals.length);
  const onNpm = locals.flatMap((local) => {
    const latest = registry.get(local).value;
    return latest ? { local, latest } : [];
  });

  const claims = onNpm.map(({ latest }) => latest.repository);
  const ownership = useAnswer(
    (folder: FolderContext, signal) => checkOwnership(folder, claims, open(folder.place, signal)),
    hasRecords && context ? { ...context, claims } : undefined,
  );
  const named = onNpm.flatMap((entry, index) => {
    const verdict = ownership.data?.[index];
    return verdict ? { ...entry, ownership: verdict } : [];
  });

  const own = named.filter((entry) => entry.ownership === 'own');
  const checking = locals.length > 1 ? { done: answered, total: locals.length } : undefined;
  const unchecked = answered < locals.length ? registry.failure : undefined;
  const gap = (packages.done && packages.failure) || found?.gap;
  const data: RepositoryData = {
    isDone: ownership.done,
    progress:
      found?.progress && !isListed
        ? { label: 'Reading workspaces:', ...found.progress }
        : checking && { label: 'Checking on npm:', ...checking },
    own,
    unverified: named.filter(
      ({ local, ownership }) => ownership === 'upstream' || (ownership !== 'own' && local.kind === 'npm'),
    ),
    failure: gap ?? unchecked ?? ownership.failure,
    staleSince: unchecked || ownership.failure ? undefined : found?.staleSince,
    partial: found?.gap && found.progress,
    denoOnly: locals.filter((local) => {
      if (local.kind !== 'deno') return false;
      const verdict = named.find((entry) => entry.local === local)?.ownership;
      return registry.get(local).value === null || verdict === 'foreign' || verdict === 'unclaimed';
    }).length,
    isApp: locals.length > 0 && !found?.gap && locals.every(({ kind }) => kind !== 'npm'),
    isProject: Boolean(found),
    retry() {
      if (unchecked) registry.retry();
      if (gap || !unchecked) packages.retry();
    },
  };

  // A partial list stays on screen while npm is asked about the packages that have joined it.
  const last = useRef({ key, data });
  if (data.isDone || last.current.key !== key || !last.current.data.partial) last.current = { key, data };
  return last.current.data;
}
