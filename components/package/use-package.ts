import { type Flag, type HistoryCheck, joinFlags } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import type { YearOfDownloads } from '@/utils/protocol/downloads';
import type { MissingPackage, PackageAnswer } from '@/utils/protocol/package';
import type { AnswerTo } from '@/utils/protocol/questions';
import { useHistoryCheck } from '../flags/use-history-check';
import { type Answer, useAnswer } from '../hooks/use-answer';
import { useDebounced } from '../hooks/use-debounced';
import type { ViewState } from '../hooks/use-view-state';

export interface PackageData {
  /** As the registry spells it, once it has answered. */
  name: string;
  state: ViewState;
  lookup: Answer<PackageAnswer>;
  release: Release | undefined;
  absence: MissingPackage | undefined;
  /** Its data is null for a package that is too new to have been counted. */
  downloads: Answer<YearOfDownloads | null>;
  advisories: Answer<AnswerTo<'advisories'>>;
  /** Null unless the version is under 30 days old. */
  history: Answer<HistoryCheck> | null;
  /** What all the checks have found so far, the gravest first. */
  flags: Flag[];
  retry(): void;
}

/** The first part to load waits this long for the other, so that both appear together. */
const TOGETHER_WITHIN = 400;

/** Loads a package's release and its downloads in parallel. Either is shown if the other fails. */
export function usePackage(
  typedName: string,
  version: string | null,
  { isOnBudget = false } = {},
): PackageData {
  const lookup = useAnswer('package', { name: typedName, version });
  const release = lookup.data?.status === 'found' ? lookup.data.release : undefined;
  const absence = lookup.data?.status === 'found' ? undefined : lookup.data;
  const name = release?.name ?? typedName;
  const counted = useAnswer('downloads', { name });

  const year = counted.data;
  // A year of zeros is real for an old package. If it was published after that year, counting has not begun.
  const isUncounted =
    year === null || (year?.periods.length === 0 && !((release?.published ?? '9') < year.figures.end));
  const data = isUncounted ? (release ? null : undefined) : year;

  const hasAny = Boolean(release ?? data);
  const hasWaited = useDebounced(hasAny, TOGETHER_WITHIN);
  const hasBoth = (lookup.done || Boolean(release?.published)) && (counted.done || year !== undefined);
  let state: ViewState = 'loading';
  if (absence) state = 'empty';
  else if (hasAny && (hasBoth || hasWaited)) state = 'ready';
  else if (lookup.failure && counted.done && !hasAny) state = 'error';

  const shown = state === 'ready' ? release : undefined;
  const advisories = useAnswer(
    'advisories',
    shown && { name: shown.name, version: shown.version, isOnBudget },
  );
  const history = useHistoryCheck(shown);
  const ownFlags = shown && lookup.data?.status === 'found' ? lookup.data.flags : [];

  return {
    name,
    state,
    lookup,
    release: shown,
    absence,
    downloads: { ...counted, data: state === 'ready' ? data : undefined },
    advisories,
    history,
    flags: joinFlags(advisories.data?.flags, history?.data?.flags, ownFlags),
    retry() {
      lookup.retry();
      counted.retry();
    },
  };
}
