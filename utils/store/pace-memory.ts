import type { Cache } from './cache';

/** Keeps each service's pace in the cache, so that a back-off outlasts the worker and the browser. */
export function paceMemoryIn<State>(cache: Cache): {
  load(service: string): Promise<State | undefined>;
  save(service: string, state: State): void;
} {
  return {
    async load(service) {
      const [saved] = await cache.getMany([`pace ${service}`]);
      return saved?.value as State | undefined;
    },
    save: (service, state) => void cache.setMany([[`pace ${service}`, state]]),
  };
}
