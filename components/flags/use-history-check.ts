import { needsHistory } from '@/utils/domain/flags/flags';
import type { HistoryCheck } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { type Answer, useAnswer } from '../hooks/use-answer';

/** The flags that need the package's history. Null, and no request, unless the release may be under 30 days old. */
export function useHistoryCheck(release: Release | undefined): Answer<HistoryCheck> | null {
  const isDue = release && needsHistory(release);
  const answer = useAnswer(
    'historyCheck',
    isDue ? { name: release.name, version: release.version } : undefined,
  );
  return isDue ? answer : null;
}
