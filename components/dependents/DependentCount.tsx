import type { JSX } from 'preact';
import { formatCount } from '@/utils/lib/format';
import { useAnswer } from '../hooks/use-answer';
import { Skeleton } from '../ui/figures';
import { FailureNotice } from '../ui/states';

/** The count comes from npm search, and so does not depend on the list. */
export function DependentCount({ name }: { name: string }): JSX.Element {
  const answer = useAnswer('packageDependents', { name });
  const { data: count, failure } = answer;
  return (
    <>
      {count === undefined && !failure && (
        <p class="pkg-headline">
          <Skeleton width={40} />
        </p>
      )}
      {count === null && <p class="muted">No total. npm search did not find this package.</p>}
      {typeof count === 'number' && (
        <p class="pkg-headline">
          <data class="stat-value" value={count} data-stat="dependents">
            {formatCount(count)}
          </data>{' '}
          <span>{count === 1 ? 'package depends' : 'packages depend'} on it, by npm’s count.</span>
        </p>
      )}
      <FailureNotice of={answer} lead="No total." />
    </>
  );
}
