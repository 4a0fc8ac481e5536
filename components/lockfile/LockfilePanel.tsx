import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { LockedEntry, LockfileContent } from '@/utils/domain/lockfile/locked-row';
import { withVerdict } from '@/utils/domain/lockfile/verdict';
import { combineLoads } from '../hooks/use-answer';
import { useDebounced } from '../hooks/use-debounced';
import { useViewState } from '../hooks/use-view-state';
import { SummaryLine } from '../manifest/SummaryLine';
import { UnreadFiles } from '../manifest/UnreadFiles';
import { Count } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { LockedList } from './LockedList';
import { summaryOf } from './summary';
import { useLockedChecks } from './use-locked-checks';
import { useThrottled } from './use-throttled';

/** Once the advisories are in, the view waits this long for the registry before it counts as ready. */
const WHOLE_WITHIN = 2500;
/** The registry answers row by row, and each answer would have thousands of rows judged again. */
const JUDGE_EVERY = 300;

/** One line, which opens into the flagged packages. It sends their names as soon as it shows. */
export function LockfilePanel({
  of,
  startsOpen = false,
}: {
  of: LockfileContent;
  startsOpen?: boolean;
}): JSX.Element {
  const [isOpen, setOpen] = useState(startsOpen);
  const [shown, setShown] = useState<readonly LockedEntry[]>();
  const entries = useMemo(() => of.rows.flatMap(({ entry }) => entry ?? []), [of]);
  const wanted = useMemo(
    () =>
      of.rows.flatMap(({ entry, isDirect, flags }) => (entry && (isDirect || flags.length > 0) ? entry : [])),
    [of],
  );
  const checks = useThrottled(useLockedChecks(entries, wanted, isOpen ? shown : undefined), JUDGE_EVERY);
  const rows = useMemo(
    () => of.rows.map((row) => withVerdict(row, row.entry ? checks.verdictOf(row.entry) : undefined)),
    [of, checks],
  );
  const { total, verdict, basis } = useMemo(() => summaryOf(rows, checks), [rows]);

  const { advisories, registry, onScreen } = checks;
  const hasWaited = useDebounced(advisories.done, WHOLE_WITHIN);
  const isSettled = advisories.done && registry.done;
  const knowsNothing = !rows.some(({ findings, release }) => findings || release !== undefined);
  const hasFailed = isSettled && knowsNothing && Boolean(advisories.failure);
  useViewState(hasFailed ? 'error' : isSettled || hasWaited ? 'ready' : 'loading');

  const others = combineLoads(registry, onScreen);
  // The registry's rows ask OSV too, so one failure can come by both ways.
  const isSameFailure = others.failure?.service === advisories.failure?.service;
  return (
    <div class="stack lockfile">
      <SummaryLine
        title={
          <>
            <Count stat="package-count" value={total} /> {total === 1 ? 'package' : 'packages'}
          </>
        }
        isOpen={isOpen}
        onToggle={setOpen}
        verdict={verdict}
        basis={basis}
      />
      {(isOpen || advisories.failure?.kind !== 'disabled') && (
        <FailureNotice of={isSameFailure ? combineLoads(advisories, others) : advisories} />
      )}
      {!isSameFailure && <FailureNotice of={others} lead="Some flags may be missing." />}
      <UnreadFiles problems={of.problems} />
      {isOpen && <LockedList rows={rows} checks={checks} onShown={setShown} />}
    </div>
  );
}
