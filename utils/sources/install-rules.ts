import * as v from 'valibot';
import type { Dependency, Platforms, Release } from '@/utils/domain/package/release';
import { validItems } from './lenient';

const names = validItems(v.string());
const anything = v.optional(v.unknown());

const rulesSchema = v.object({
  os: anything,
  cpu: anything,
  libc: anything,
  bundleDependencies: anything,
  bundledDependencies: anything,
});

/** The fields of a version's manifest that tell npm where it installs, and what it brings along itself. */
export function installRulesOf(
  manifest: unknown,
  dependencies: readonly Dependency[],
): Pick<Release, 'platforms' | 'bundled'> {
  const rules = v.parse(rulesSchema, manifest);
  const platforms: Platforms = {};
  for (const field of ['os', 'cpu', 'libc'] as const) {
    const list = v.parse(names, [rules[field]].flat());
    if (list.length > 0) platforms[field] = list;
  }
  const bundle = rules.bundleDependencies ?? rules.bundledDependencies;
  return {
    platforms,
    bundled: bundle === true ? dependencies.map(({ name }) => name) : v.parse(names, bundle),
  };
}
