import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { byImportance, changeId } from '@/utils/domain/watchlist/changes';
import type { Change } from '@/utils/domain/watchlist/records';
import { formatWhen, plural } from '@/utils/lib/format';
import type { WatchStatus } from '@/utils/protocol/watchlist';
import { useCommands } from '../hooks/use-commands';
import { Expander, Section } from '../ui/controls';
import { ChangeList } from './ChangeList';

/** Showing a change marks it as seen, but it stays under this heading until the page is left. */
export function ChangesSection({ changes, status }: { changes: Change[]; status: WatchStatus }): JSX.Element {
  const { run, problem } = useCommands();
  const [showsEarlier, setShowsEarlier] = useState(false);
  const newInVisit = useRef(new Set<string>()).current;
  const unseen = changes.filter((change) => !change.seen).map(changeId);
  for (const id of unseen) newInVisit.add(id);

  useEffect(() => {
    if (unseen.length === 0) return;
    const markIfLooking = (): void => {
      if (!document.hidden) void run('markSeen', { ids: unseen });
    };
    markIfLooking();
    document.addEventListener('visibilitychange', markIfLooking);
    return () => document.removeEventListener('visibilitychange', markIfLooking);
  }, [unseen.join()]);

  const fresh = changes.filter((change) => newInVisit.has(changeId(change))).sort(byImportance);
  const earlier = changes.filter((change) => !newInVisit.has(changeId(change)));
  const count = (
    <data class="muted" value={fresh.length} data-stat="unseen-changes">
      {plural(fresh.length, 'change')}
    </data>
  );
  return (
    <Section title="Since you last looked" aside={fresh.length > 0 && count}>
      {problem && <p role="alert">{problem}</p>}
      {fresh.length > 0 ? <ChangeList changes={fresh} /> : <p class="muted">{quietText(status)}</p>}
      {earlier.length > 0 && (
        <Expander isOpen={showsEarlier} onToggle={setShowsEarlier}>
          {plural(earlier.length, 'earlier change')}
        </Expander>
      )}
      {showsEarlier && <ChangeList changes={earlier} />}
    </Section>
  );
}

/** Says "no changes" only after a whole check that succeeded. */
function quietText({ isRunning, problem, total, hourly, ...daily }: WatchStatus): string {
  const checkedAt = total > 0 ? daily.checkedAt : hourly?.checkedAt;
  if (isRunning || (total === 0 && !hourly)) return 'Nothing so far. The check is still running.';
  if (problem || hourly?.problem || !checkedAt)
    return 'The last check was incomplete, so there may be changes that it did not see.';
  return `No changes. Last checked ${formatWhen(checkedAt)}.`;
}
