import type { Dependent, Omission } from '@/utils/domain/dependents/dependent';
import { type DependentsFilter, filterDependents } from '@/utils/domain/dependents/filter';
import { formatCount } from '@/utils/lib/format';
import type { DependentList } from './use-dependents';

const NOTHING_CLEAN = 'no version that is free of advisories and deprecation';
const LATEST_MAJOR = 'the latest major';

export const STUCK_MEANS = `Its range allows ${NOTHING_CLEAN}.`;
export const BEHIND_MEANS = `Its range excludes ${LATEST_MAJOR}.`;

type Coverage = Pick<DependentList, 'listed' | 'isWhole' | 'isChecked'>;

/** Says how many were looked at, since the list is seldom whole, and what the filter found among them. */
export function describeList(all: readonly Dependent[], filter: DependentsFilter, list: Coverage): string {
  const { listed, isWhole, isChecked } = list;
  if (listed === 0) return 'ecosyste.ms lists no dependents.';
  const source = `${formatCount(listed)} ${isWhole ? 'that ecosyste.ms lists' : 'most downloaded'}`;
  const lead = `Of the ${source}, ${counted(all.length, 'is', 'are').toLowerCase()} confirmed.`;
  if (all.length === 0) return lead;

  const found = filterDependents(all, filter === 'all' ? 'stuck' : filter).length;
  const because = (one: string, many: string, what: string): string =>
    found === 0 ? '' : `: ${found === 1 ? `its range ${one}` : `their ranges ${many}`} ${what}`;
  const subject = `${lead} ${counted(found, 'is', 'are')}`;
  if (filter === 'behind') return `${subject} behind${because('excludes', 'exclude', LATEST_MAJOR)}.`;
  if (filter !== 'stuck' && filter !== 'all') return `${lead} ${counted(found, 'gets', 'get')} ${filter}.x.`;
  return `${subject} ${isChecked ? '' : 'known to be '}stuck${because('allows', 'allow', NOTHING_CLEAN)}.`;
}

function counted(count: number, one: string, many: string): string {
  return `${count === 0 ? 'None' : formatCount(count)} ${count > 1 ? many : one}`;
}

/** Null if every entry has a row. */
export function describeOmitted({
  development,
  false: untrue,
  unread,
}: Record<Omission, number>): string | null {
  const parts = [
    development > 0 &&
      `${formatCount(development)} that ${development === 1 ? 'needs' : 'need'} it only for development`,
    untrue > 0 && `${formatCount(untrue)} whose latest release does not install it from npm`,
    unread > 0 && `${formatCount(unread)} whose manifest could not be read`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `Left out: ${new Intl.ListFormat('en-GB').format(parts)}.` : null;
}
