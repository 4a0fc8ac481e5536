import type { World } from '../../stand-in/world/world.ts';

export function addTreeSamples(_world: World): void {}
