import type { Finding } from '@/utils/domain/advisories/advisory';
import type { Flag } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import type { MissingPackage } from '@/utils/protocol/package';
import { useHistoryCheck } from '../flags/use-history-check';
import { type Answer, combineLoads, type LoadState, useAnswer } from '../hooks/use-answer';

/** As the query has them, so either end may be a dist-tag. */
export interface DiffProps {
  name: string;
  from: string;
  to: string;
}

/** One of the two versions. */
export interface End {
  spec: string;
  release: Release | undefined;
  absence: MissingPackage | undefined;
  flags: Flag[];
  advisories: Answer<{ findings: Finding[]; flags: Flag[] }>;
}

export interface Ends {
  from: End;
  to: End;
  lookup: LoadState;
}

/** Both ends, once the registry has given them. They are the same version when one is browsed alone. */
export interface Pair {
  before: Release;
  after: Release;
}

function useEnd(name: string, spec: string): [End, LoadState] {
  const lookup = useAnswer('package', { name, version: spec });
  const found = lookup.data?.status === 'found' ? lookup.data : undefined;
  const release = found?.release;
  const advisories = useAnswer('advisories', release && { name: release.name, version: release.version });
  const absence = lookup.data?.status === 'found' ? undefined : lookup.data;
  const flags = [found, advisories.data].flatMap((answer) => answer?.flags ?? []);
  return [{ spec, release, absence, flags, advisories }, lookup];
}

export function useEnds(props: DiffProps): Ends {
  const [from, fromLookup] = useEnd(props.name, props.from);
  const [to, toLookup] = useEnd(props.name, props.to);
  const history = useHistoryCheck(to.release)?.data?.flags ?? [];
  return {
    from,
    to: { ...to, flags: [...to.flags, ...history] },
    lookup: combineLoads(fromLookup, toLookup),
  };
}
