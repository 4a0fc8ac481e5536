import { type Locked, npmProject } from './npm-project.ts';
import { addPull, type Pull } from './pull.ts';
import type { World } from './world.ts';

export const LARGE_CHANGES = 2000;
const UNCHANGED = 40_000;

/** A lockfile of about 10 MB in which 2,000 transitive packages change. The last of them turns malicious. */
export function addLargePull(world: World): Pull {
  const names = Array.from({ length: LARGE_CHANGES }, (_, at) => `${at % 4 === 0 ? '@bulk/' : ''}bulk-${at}`);
  for (const name of names) world.addPackage({ name, versions: ['1.0.0', '1.1.0'], downloads: 100 });
  world.addAdvisory({ id: 'MAL-0000-9', package: `bulk-${LARGE_CHANGES - 1}`, versions: ['1.1.0'] });

  const steady = Array.from({ length: UNCHANGED }, (_, at) => [`steady-${at}`, '1.0.0']);
  const locked = (version: string): Locked =>
    Object.fromEntries([...steady, ...names.map((name) => [name, version])]);
  const repository = world.addRepository({ repository: 'acme/large' });
  return addPull(repository, {
    before: npmProject({}, locked('1.0.0')),
    after: npmProject({}, locked('1.1.0')),
  });
}
