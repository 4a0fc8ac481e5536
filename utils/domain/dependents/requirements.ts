import { classifySpec } from '../manifest/spec';
import type { Dependency, Release } from '../package/release';
import type { Requirement } from './dependent';

export interface DependentManifest {
  release: Release;
  devDependencies: Dependency[];
}

/** The range that the entry asks of that package on npm. Null for another package, or another source. */
function rangeOn(target: string, { name, spec }: Dependency): string | null {
  const asked = classifySpec(name, spec);
  return asked.type === 'registry' && asked.name === target ? asked.range.replace(/\s+/g, ' ') : null;
}

/** The entries through which installing a package brings in `target`. */
export function requirementsOn(target: string, { release }: DependentManifest): Requirement[] {
  // As in npm, a later list overrides an earlier one that has the same key.
  const lists = [
    ['peer', release.peerDependencies],
    ['direct', release.dependencies],
    ['optional', release.optionalDependencies],
  ] as const;
  const byKey = new Map(lists.flatMap(([kind, list]) => list.map((entry) => [entry.name, { kind, entry }])));
  return [...byKey].flatMap(([key, { kind, entry }]): Requirement[] => {
    const range = rangeOn(target, entry);
    if (range === null) return [];
    return [
      { range, kind: release.bundled.includes(key) ? 'bundled' : kind, alias: key === target ? null : key },
    ];
  });
}

export function developsWith(target: string, { devDependencies }: DependentManifest): boolean {
  return devDependencies.some((entry) => rangeOn(target, entry) !== null);
}

/** The tracker that its manifest names, or else that of its repository on GitHub, or else the repository. */
export function issuesUrlOf({ bugs, repository }: Release): string | null {
  return bugs ?? (repository?.github ? `${repository.url}/issues` : (repository?.url ?? null));
}
