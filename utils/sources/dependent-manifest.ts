import * as v from 'valibot';
import type { DependentManifest } from '@/utils/domain/dependents/requirements';
import { HOUR } from '@/utils/lib/days';
import { packumentUrl } from './registry';
import { oneByOne, type Resource } from './resource';
import { dependencies, parseRelease } from './version-manifest';

const extrasSchema = v.object({ devDependencies: dependencies });

/** A package's latest release, with a field that no other view needs and so `Release` does not keep. */
export const dependentManifest: Resource<string, DependentManifest> = {
  kind: 'dependent',
  service: 'registry',
  freshFor: HOUR,
  load: oneByOne((name, send) =>
    send({ url: `${packumentUrl(name)}/latest`, parse: parseDependentManifest }),
  ),
};

function parseDependentManifest(reply: unknown): DependentManifest {
  return { release: parseRelease(reply), ...v.parse(extrasSchema, reply) };
}
