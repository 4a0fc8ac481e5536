import { addDays } from '../../stand-in/world/days.ts';
import { World } from '../../stand-in/world/world.ts';
import { addDependentsSamples } from './dependents.ts';
import { addExtremes } from './extremes.ts';
import { addFeatured } from './featured.ts';
import { dailyDownloads } from './generate.ts';
import { addHealthSamples } from './health.ts';
import { addHijack } from './hijack.ts';
import { addLockfileSamples } from './lockfile.ts';
import { addOwners } from './owners.ts';
import { addPullRequest } from './pull-request.ts';
import { addRepositories } from './repositories.ts';
import { addTreeSamples } from './tree.ts';

/** Sample packages with invented names. The same day always gives the same figures. */
export function buildDemoWorld(): World {
  const world = new World();
  world.hideReference(dailyDownloads('reference', { weekly: 400_000_000, age: 5000, yearlyGrowth: 1.3 }));
  world.missingDays.add(addDays(world.lastCountedDay, -17));
  addFeatured(world);
  addHijack(world);
  addOwners(world);
  addPullRequest(world);
  addRepositories(world);
  addHealthSamples(world);
  addTreeSamples(world);
  addLockfileSamples(world);
  addDependentsSamples(world);
  addExtremes(world);
  return world;
}
