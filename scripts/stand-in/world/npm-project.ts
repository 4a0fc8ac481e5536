import { REGISTRY } from './packument.ts';
import type { FileSpecs } from './repository.ts';
import { integrityOf } from './tarballs.ts';

/** By name: a version, or fields to lay over the lockfile's entry. */
export type Locked = Record<
  string,
  string | { version: string; resolved?: string; integrity?: string; dependencies?: Record<string, string> }
>;

/** A `package.json` and a `package-lock.json` whose hashes are those of the stand-in's registry. */
export function npmProject(direct: Locked, transitive: Locked = {}): FileSpecs {
  const entriesOf = (locked: Locked) =>
    Object.entries(locked).map(([name, given]) => {
      const { version, ...fields } = typeof given === 'string' ? { version: given } : given;
      const resolved = `${REGISTRY}/${name}/-/${name.split('/').at(-1)}-${version}.tgz`;
      return { name, entry: { version, resolved, integrity: integrityOf(name, version), ...fields } };
    });
  const dependencies = Object.fromEntries(
    entriesOf(direct).map(({ name, entry }) => [name, `^${entry.version}`]),
  );
  const packages = entriesOf({ ...direct, ...transitive }).map(({ name, entry }) => [
    `node_modules/${name}`,
    entry,
  ]);
  return {
    'package.json': { private: true, dependencies },
    'package-lock.json': {
      lockfileVersion: 3,
      packages: { '': { dependencies }, ...Object.fromEntries(packages) },
    },
  };
}
