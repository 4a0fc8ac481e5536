import { unique } from '@/utils/lib/lists';
import { licenceKeyOf } from '../package/licence';
import type { Dependency, Release } from '../package/release';

export type ListedFact =
  'installCommands' | 'dependencies' | 'optionalDependencies' | 'peerDependencies' | 'engines';

/** One entry of a list, such as a dependency or a hook. Null on the side that lacks it. */
export interface EntryChange {
  fact: ListedFact;
  name: string;
  before: string | null;
  after: string | null;
}

export type SingleFact = 'license' | 'moduleFormat' | 'bundlesTypes' | 'unpackedSize' | 'publisher';

export interface FactChanges {
  entries: EntryChange[];
  /** The fields of the two releases that differ. */
  singles: SingleFact[];
}

const LISTED: ListedFact[] = [
  'installCommands',
  'dependencies',
  'optionalDependencies',
  'peerDependencies',
  'engines',
];
const SINGLE: SingleFact[] = ['publisher', 'license', 'moduleFormat', 'bundlesTypes', 'unpackedSize'];

/** What differs between two manifests. Another spelling of a licence, or another order of a list, does not. */
export function factChangesBetween(before: Release, after: Release): FactChanges {
  const comparable = (release: Release, fact: SingleFact): unknown =>
    fact === 'license' ? licenceKeyOf(release.license) : release[fact];
  return {
    entries: LISTED.flatMap((fact) => entryChanges(fact, entriesOf(before, fact), entriesOf(after, fact))),
    singles: SINGLE.filter((fact) => comparable(before, fact) !== comparable(after, fact)),
  };
}

function entriesOf(release: Release, fact: ListedFact): Map<string, string> {
  const entries: Dependency[] =
    fact === 'installCommands'
      ? release.installCommands.map(({ hook, command }) => ({ name: hook, spec: command }))
      : release[fact];
  return new Map(entries.map(({ name, spec }) => [name, spec]));
}

/** What is new comes first, since that is where a risk would be. */
function entryChanges(
  fact: ListedFact,
  before: Map<string, string>,
  after: Map<string, string>,
): EntryChange[] {
  const added = [...after.keys()].filter((name) => !before.has(name));
  return unique([...added, ...after.keys(), ...before.keys()])
    .map((name) => ({ fact, name, before: before.get(name) ?? null, after: after.get(name) ?? null }))
    .filter((change) => change.before !== change.after);
}
