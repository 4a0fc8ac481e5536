import { isPackageName, isVersionSpec } from '../package/names';
import type { Catalogs } from './catalogs';
import type { DeclaredDependency } from './package-json';
import { resolveCatalog } from './package-json';
import type { DependencyEntry } from './rows';

/** What to show and what to look up for each dependency. */
export function dependencyEntries(
  dependencies: readonly DeclaredDependency[],
  catalogs: Catalogs,
): DependencyEntry[] {
  return dependencies.map((written) => {
    const { key, kind, text, spec } = resolveCatalog(written, catalogs);
    const isPatched = spec.type === 'patch';
    const real = isPatched ? spec.target : spec;
    const range = real.type === 'registry' ? real.range.replace(/\s+/g, ' ') : '';
    const target =
      real.type === 'registry' && isPackageName(real.name) && isVersionSpec(range)
        ? { name: real.name, range }
        : null;
    return {
      key,
      kind,
      text,
      target,
      specType: real.type,
      isFromCatalog: written.spec.type === 'catalog',
      isPatched,
      url: 'url' in real && /^https?:/.test(real.url) ? real.url : null,
      lacksCatalog: real.type === 'catalog',
      privateRegistry: null,
      locked: null,
      isOverridden: false,
    };
  });
}
