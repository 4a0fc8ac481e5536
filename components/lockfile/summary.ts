import type { JudgedRow } from '@/utils/domain/lockfile/verdict';
import { formatCount } from '@/utils/lib/format';
import type { LineVerdict } from '../manifest/SummaryLine';
import { flagCounts } from '../manifest/summary';
import type { LockedChecks } from './use-locked-checks';

export interface LockfileSummary {
  /** The distinct versions from npm. */
  total: number;
  verdict: LineVerdict;
  /** How far the check for the registry's flags went. */
  basis: string | null;
}

/** Only malware and advisories are checked for every row, so the line rules out nothing else. */
export function summaryOf(rows: readonly JudgedRow[], checks: LockedChecks): LockfileSummary {
  const verdicts = rows.flatMap(({ entry }) => (entry ? checks.verdictOf(entry) : []));
  const total = verdicts.length;
  const screened = verdicts.filter(({ isScreened }) => isScreened).length;
  const lookedUp = verdicts.filter(({ isLookedUp }) => isLookedUp).length;
  const isAffected = rows.some(({ flags }) =>
    flags.some(({ kind }) => kind === 'malicious' || kind === 'vulnerable'),
  );
  const { advisories, registry } = checks;
  const elsewhere = rows.length - total;
  const lacking = screened > 0 ? ` for ${formatCount(total - screened)}` : '';
  return {
    total,
    verdict: {
      clear: total > 0 && screened === total && !isAffected && 'none malicious or vulnerable',
      counts: flagCounts(rows),
      remarks: [
        screened < total && (advisories.done ? `advisories not checked${lacking}` : 'checking advisories'),
        advisories.done && !registry.done && 'checking other flags',
        elsewhere > 0 && `${formatCount(elsewhere)} more not looked up`,
      ],
    },
    basis:
      advisories.done && registry.done && lookedUp < total
        ? lookedUp > 0
          ? `${formatCount(lookedUp)} checked for other flags`
          : 'other flags not checked'
        : null,
  };
}
