import type { Omission } from '@/utils/domain/dependents/dependent';
import type { DependentsFilter } from '@/utils/domain/dependents/filter';
import { formatCount, plural } from '@/utils/lib/format';
import type { DependentList } from './use-dependents';

export const STUCK_MEANS = 'Its range allows no version that is free of advisories and deprecation.';
export const BEHIND_MEANS = 'Its range excludes the latest major.';

type Coverage = Pick<DependentList, 'listed' | 'isWhole' | 'isChecked' | 'omitted'>;

/** Says what a filter found, and among how many, since the list is seldom whole. */
export function describeMatches(filter: DependentsFilter, found: number, of: number, list: Coverage): string {
  const { listed, isWhole, isChecked, omitted } = list;
  if (listed === 0) return 'ecosyste.ms lists no dependents.';
  const source = isWhole
    ? `the ${formatCount(listed)} that ecosyste.ms lists`
    : `the ${formatCount(listed)} most downloaded`;
  if (of === 0) return `No dependent is confirmed among ${source}.`;
  const confirmed = `${plural(of, 'dependent')} confirmed among ${source}`;
  if (filter === 'all') return `${confirmed}.`;

  const isOne = found <= 1;
  const count = found === 0 ? 'None' : formatCount(found);
  const lead = `${count} of ${confirmed}`;
  if (filter === 'behind') return `${lead} ${isOne ? 'excludes' : 'exclude'} the latest major.`;
  if (filter !== 'stuck') return `${lead} ${isOne ? 'gets' : 'get'} ${filter}.x.`;
  const stuck = isChecked && omitted.unread === 0 ? 'stuck' : 'known to be stuck';
  const means =
    found > 0
      ? `: ${isOne ? 'its range allows' : 'their ranges allow'} no version that is free of advisories and deprecation`
      : '';
  return `${lead} ${isOne ? 'is' : 'are'} ${stuck}${means}.`;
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
