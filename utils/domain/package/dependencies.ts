import { classifySpec } from '../manifest/spec';
import { isVersionSpec } from './names';
import type { Dependency, VersionFacts } from './release';

export interface DependencyRow extends Dependency {
  /** The npm package that it installs, which differs for an alias. Null if it is not from npm. */
  target: { name: string; range: string | null } | null;
}

/** The range is null if it has characters that are not safe to send to the registry. */
export function dependencyRowOf(dependency: Dependency): DependencyRow {
  const spec = classifySpec(dependency.name, dependency.spec);
  if (spec.type !== 'registry') return { ...dependency, target: null };
  return { ...dependency, target: { name: spec.name, range: isVersionSpec(spec.range) ? spec.range : null } };
}

/** Tells the dependencies that come from npm from those that come from an address. */
export function dependencySourcesOf(
  dependencies: readonly Dependency[],
): Pick<VersionFacts, 'dependencyNames' | 'foreignDependencies'> {
  const names = new Set<string>();
  const foreign = new Map<string, Dependency>();
  for (const dependency of dependencies) {
    // A packument can list 100,000 specs, and one with neither sign is a range or a tag.
    const spec = /[:/]/.test(dependency.spec) ? classifySpec(dependency.name, dependency.spec) : null;
    if (!spec || spec.type === 'registry') names.add((spec ?? dependency).name);
    else if (spec.type === 'git' || spec.type === 'url') foreign.set(dependency.name, dependency);
  }
  return { dependencyNames: [...names], foreignDependencies: [...foreign.values()] };
}

/** Where DefinitelyTyped would publish a package's types. */
export function typesNameOf(name: string): string {
  return `@types/${name.replace(/^@(.+)\//, '$1__')}`;
}
