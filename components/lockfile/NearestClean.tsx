import type { JSX } from 'preact';
import type { Ailment, Remedy } from '@/utils/domain/lockfile/remedy';
import { packageQuery } from '@/utils/domain/query/build';
import type { RowState } from '../hooks/row-states';
import { Skeleton } from '../ui/figures';
import { ViewLink } from '../ui/links';

/** An answer from an expired cache names no version, since that one may have gained an advisory. */
export function NearestClean({ of, state }: { of: Ailment; state: RowState<Remedy> }): JSX.Element {
  const { status, value, isDue } = state;
  if (status !== 'done' || !value) return isDue ? <Skeleton width={20} /> : <>Clean version not checked.</>;
  if (!value.nearest) return <>No {of.flag === 'deprecated' && 'later '}clean version was found.</>;
  const { version, isDeprecated, isOlder } = value.nearest;
  const link = (
    <ViewLink to={{ q: packageQuery(of.name, version) }} label={`${of.name} ${version}`}>
      {version}
    </ViewLink>
  );
  if (isDeprecated) return <>No advisory affects {link}, but it is deprecated.</>;
  return (
    <>
      Nearest clean version: {link}
      {isOlder && ', an older one'}.
    </>
  );
}
