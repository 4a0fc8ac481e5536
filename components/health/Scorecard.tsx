import type { JSX } from 'preact';
import type { Scorecard } from '@/utils/domain/health/project';
import { formatCount, formatDate } from '@/utils/lib/format';
import { WebLink } from '../ui/links';
import { ShowAll, usePaging } from '../ui/paging';

/** These say most about whether a bad change could get in. The rest follow in the order of their names. */
const FIRST_CHECKS = [
  'Maintained',
  'Code-Review',
  'Branch-Protection',
  'Dangerous-Workflow',
  'Token-Permissions',
  'Security-Policy',
];
const BEST_SCORE = 10;

const placeOf = (name: string): number => [...FIRST_CHECKS, name].indexOf(name);

/** What each check saw in a verified repository. The overall score is left out, as Health has none. */
export function ScorecardChecks({ id, scorecard }: { id: string; scorecard: Scorecard }): JSX.Element {
  const checks = scorecard.checks.toSorted(
    (a, b) => placeOf(a.name) - placeOf(b.name) || a.name.localeCompare(b.name),
  );
  const paging = usePaging(checks, FIRST_CHECKS.length, Infinity);
  return (
    <div class="pkg-scorecard" data-fact="Scorecard">
      <h3 class="pkg-group">The repository’s practices</h3>
      <dl>
        {paging.shown.map(({ name, score, reason }) => (
          <div key={name}>
            <dt>
              <strong>{name.replaceAll('-', ' ')}</strong>{' '}
              <span class="remark">
                {score === null ? 'no result' : `${formatCount(score)} of ${formatCount(BEST_SCORE)}`}
              </span>
            </dt>
            <dd class="pkg-reason">{reason?.replace(/^./, (first) => first.toUpperCase())}</dd>
          </div>
        ))}
      </dl>
      <p class="pkg-reason">
        Automated checks by{' '}
        <WebLink href={`https://scorecard.dev/viewer/?uri=github.com/${id}`}>OpenSSF Scorecard</WebLink>
        {scorecard.date && ` on ${formatDate(scorecard.date)}`}, from deps.dev. They are of the repository,
        and not of this version. <ShowAll of={paging} />
      </p>
    </div>
  );
}
