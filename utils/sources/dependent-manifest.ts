import * as v from 'valibot';
import type { DependentManifest } from '@/utils/domain/dependents/requirements';
import { HOUR } from '@/utils/lib/days';
import { validItems } from './lenient';
import { packumentUrl } from './registry';
import { oneByOne, type Resource } from './resource';
import { dependencies, parseRelease } from './version-manifest';

const bundle = v.union([v.literal(true), validItems(v.string())]);
const extrasSchema = v.object({
  devDependencies: dependencies,
  bundleDependencies: v.optional(bundle),
  bundledDependencies: v.optional(bundle),
});

/** A package's latest release, with two fields that no other view needs and so `Release` does not keep. */
export const dependentManifest: Resource<string, DependentManifest> = {
  kind: 'dependent',
  service: 'registry',
  freshFor: HOUR,
  load: oneByOne((name, send) =>
    send({ url: `${packumentUrl(name)}/latest`, parse: parseDependentManifest }),
  ),
};

function parseDependentManifest(reply: unknown): DependentManifest {
  const release = parseRelease(reply);
  const { devDependencies, bundleDependencies, bundledDependencies } = v.parse(extrasSchema, reply);
  const bundled = bundleDependencies ?? bundledDependencies ?? [];
  return {
    release,
    devDependencies,
    bundled: bundled === true ? release.dependencies.map(({ name }) => name) : bundled,
  };
}
