import type { Backend } from '../reader';

export function startWatching(_: Backend): void {}
