import { unique } from '@/utils/lib/lists';
import { type Dependent, isStuckDependent } from './dependent';

/** The value of `dependents` in the app's address. A number is a major, such as `3` or `0.4`. */
export type DependentsFilter = 'all' | 'stuck' | 'behind' | `${number}`;

const isMajor = (text: string): text is `${number}` => /^(0\.\d{1,16}|[1-9]\d{0,15})$/.test(text);

export function parseDependentsFilter(text: string = ''): DependentsFilter {
  return text === 'stuck' || text === 'behind' || isMajor(text) ? text : 'all';
}

const majorsGot = ({ requirements }: Dependent): string[] =>
  requirements.flatMap(({ gets, kind }) => (gets && kind !== 'bundled' ? gets.major : []));

export function filterDependents(dependents: readonly Dependent[], filter: DependentsFilter): Dependent[] {
  return dependents.filter((dependent) => {
    if (filter === 'stuck') return isStuckDependent(dependent);
    if (filter === 'behind') return dependent.requirements.some(({ isBehind }) => isBehind);
    return filter === 'all' || majorsGot(dependent).includes(filter);
  });
}

/** The majors that can be chosen, highest first. The chosen one is among them even if nothing gets it. */
export function majorChoices(dependents: readonly Dependent[], chosen: DependentsFilter): `${number}`[] {
  return unique([...dependents.flatMap(majorsGot), chosen])
    .filter(isMajor)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
}
