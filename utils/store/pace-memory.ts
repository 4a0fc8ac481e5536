import type { Cache } from './cache';

/** Keeps each queue's pace in the cache, so that a back-off outlasts the worker and the browser. */
export function paceMemoryIn<State>(cache: Cache): {
  load(queue: string): Promise<State | undefined>;
  save(queue: string, state: State): void;
} {
  return {
    async load(queue) {
      const [saved] = await cache.getMany([`pace ${queue}`]);
      return saved?.value as State | undefined;
    },
    save: (queue, state) => void cache.setMany([[`pace ${queue}`, state]]),
  };
}
