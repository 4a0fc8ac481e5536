import type { World } from '../../stand-in/world/world.ts';

export function addLockfileSamples(_world: World): void {}
