import { json, type Service } from '../service.ts';
import { type Manifest, repositoryUrl } from '../world/packument.ts';
import { latestOf, type Package, publishedAt, type World } from '../world/world.ts';

// Follows `dependent_packages` in this controller.
// https://github.com/ecosyste-ms/packages/blob/155e92f7/app/controllers/api/v1/packages_controller.rb

/** Of a longer list, only so many are kept ready in the order of their downloads. */
const KEPT_READY = 100;
const DEFAULT_PAGE_SIZE = 100;
const LISTS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];

function mentions(manifest: Manifest | undefined, name: string): boolean {
  return LISTS.flatMap((list) => Object.entries(Object(Reflect.get(manifest ?? {}, list)))).some(
    ([key, spec]) => key === name || String(spec).startsWith(`npm:${name}@`),
  );
}

function describe(world: World, name: string, entry: Package | undefined): Record<string, unknown> {
  const latest = entry && latestOf(entry);
  return {
    name,
    ecosystem: 'npm',
    repository_url: (latest && repositoryUrl(latest)) ?? null,
    latest_release_number: latest?.version ?? null,
    latest_release_published_at: (latest && publishedAt(entry, latest.version)) ?? null,
    downloads: world.recentDownloads(name, 30),
    downloads_period: 'last-month',
    status: latest ? null : 'removed',
  };
}

export const ecosystems: Service = {
  name: 'ecosystems',
  host: 'packages.ecosyste.ms',
  routes: [
    {
      kind: 'dependents',
      path: /^\/api\/v1\/registries\/npmjs\.org\/packages\/(.+)\/dependent_packages$/,
      cors: true,
      limit: { burst: 5000, refillMs: 720 },
      reply(world, [name = ''], { url: { searchParams } }) {
        if (!world.packages.has(name)) return json({ error: 'not found' }, 404);
        const names = [...world.packages].flatMap(([other, entry]) =>
          mentions(latestOf(entry), name) ? other : [],
        );
        const all = [...names, ...(world.falseDependents.get(name) ?? [])].map((other) =>
          describe(world, other, world.packages.get(other)),
        );
        const isRanked = searchParams.get('sort') === 'downloads';
        const listed = isRanked
          ? all.sort((a, b) => Number(b.downloads) - Number(a.downloads)).slice(0, KEPT_READY)
          : all;
        const size = Number(searchParams.get('per_page') ?? DEFAULT_PAGE_SIZE);
        const start = (Number(searchParams.get('page') ?? 1) - 1) * size;
        return json(listed.slice(start, start + size));
      },
    },
  ],
};
