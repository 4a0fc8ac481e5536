import type { World } from './world.ts';

const VERSIONS = 5000;
const ADVISORIES = 50;
const BULK_PER_VERSION = 3600;

/**
 * A packument of over 20 MB: 5,000 versions in five majors, each with 10 downloads last week.
 * Fifty advisories overlap on 1.x, so its exposure is a fifth.
 */
export function addLargePackage(world: World, name: string): void {
  const versions = Array.from(
    { length: VERSIONS },
    (_, at) => `${1 + Math.floor(at / 1000)}.${Math.floor(at / 250) % 4}.${at % 250}`,
  );
  world.addPackage({
    name,
    versions,
    versionDownloads: Object.fromEntries(versions.map((version) => [version, 10])),
    manifest: { unusedField: 'x'.repeat(BULK_PER_VERSION) },
  });
  for (let at = 0; at < ADVISORIES; at++) {
    world.addAdvisory({ id: `GHSA-${name}-${at}`, package: name, introduced: `1.0.${at}`, fixed: '2.0.0' });
  }
}
