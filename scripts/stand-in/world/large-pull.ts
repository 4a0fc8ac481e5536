import { npmProject } from './npm-project.ts';
import { addPull, type Pull } from './pull.ts';
import type { FileSpecs } from './repository.ts';
import type { World } from './world.ts';

export const LARGE_CHANGES = 2000;
const UNCHANGED = 40_000;
const DIRECT = 50;
/** The packages form a tree, in which each branch pulls in this many. */
const NEEDS = 4;

/** A lockfile of about 10 MB in which 2,000 transitive packages change. The last of them turns malicious. */
export function addLargePull(world: World): Pull {
  const names = Array.from({ length: LARGE_CHANGES }, (_, at) => `${at % 4 === 0 ? '@bulk/' : ''}bulk-${at}`);
  for (const name of names) world.addPackage({ name, versions: ['1.0.0', '1.1.0'], downloads: 100 });
  world.addAdvisory({ id: 'MAL-0000-9', package: `bulk-${LARGE_CHANGES - 1}`, versions: ['1.1.0'] });

  const all = [...Array.from({ length: UNCHANGED }, (_, at) => `steady-${at}`), ...names];
  const project = (version: string): FileSpecs => {
    const entries = all.map((name, at) => {
      const needed = all.slice(DIRECT + at * NEEDS, DIRECT + (at + 1) * NEEDS);
      const dependencies = needed[0] && Object.fromEntries(needed.map((other) => [other, '^1.0.0']));
      return [name, { version: at < UNCHANGED ? '1.0.0' : version, ...(dependencies && { dependencies }) }];
    });
    return npmProject(
      Object.fromEntries(entries.slice(0, DIRECT)),
      Object.fromEntries(entries.slice(DIRECT)),
    );
  };
  const repository = world.addRepository({ repository: 'acme/large' });
  return addPull(repository, { before: project('1.0.0'), after: project('1.1.0') });
}
