import type { World } from '../../stand-in/world/world.ts';

export function addDependentsSamples(_world: World): void {}
