import { json, type Route } from '../service.ts';
import { type Manifest, repositoryUrl } from '../world/packument.ts';
import { latestOf, maintainersOf, type Package, publishedAt, type World } from '../world/world.ts';

export interface Hit {
  entry: Package;
  latest: Manifest;
  weekly: number;
}

const MAX_SIZE = 250;
const MAX_FROM = 5000;

const keywordsOf = ({ keywords }: Manifest): string[] => [keywords ?? []].flat();

function matchesTerm(entry: Package, latest: Manifest, term: string): boolean {
  const [, qualifier, value = ''] = /^(maintainer|keywords):(.*)$/.exec(term) ?? [];
  if (qualifier === 'maintainer') return maintainersOf(entry).includes(value);
  if (qualifier === 'keywords') return keywordsOf(latest).some((word) => value.split(',').includes(word));
  return [latest.name, latest.description, ...keywordsOf(latest)].join(' ').toLowerCase().includes(term);
}

/** Ranked by downloads alone: the real search does not promise an exact name the first place either. */
export function search(world: World, text: string): Hit[] {
  const terms = text.toLowerCase().split(/\s+/);
  const hits: Hit[] = [];
  for (const [name, entry] of world.packages) {
    const latest = latestOf(entry);
    if (latest && !latest.deprecated && terms.every((term) => matchesTerm(entry, latest, term))) {
      hits.push({ entry, latest, weekly: world.recentDownloads(name, 7) });
    }
  }
  return hits.sort((a, b) => b.weekly - a.weekly);
}

function describeHit(world: World, { entry, latest, weekly }: Hit): object {
  const { name, version, description, license, homepage } = latest;
  const { name: username, ...publisher } = latest._npmUser ?? {};
  return {
    downloads: { weekly, monthly: world.recentDownloads(name, 30) },
    dependents: entry.dependents ? String(entry.dependents) : 0,
    updated: new Date().toISOString(),
    searchScore: Math.log1p(weekly),
    package: {
      name,
      version,
      description,
      keywords: keywordsOf(latest),
      license,
      date: publishedAt(entry, version),
      publisher: { ...publisher, username },
      maintainers: entry.packument.maintainers?.map(({ name, email }) => ({ username: name, email })) ?? [],
      links: { npm: `https://www.npmjs.com/package/${name}`, homepage, repository: repositoryUrl(latest) },
    },
    flags: { insecure: 0 },
  };
}

export const searchRoute: Route = {
  kind: 'search',
  path: /^\/-\/v1\/search$/,
  cors: true,
  limit: { burst: 10, refillMs: 3000 },
  reply(world, _, { url: { searchParams } }) {
    const text = searchParams.get('text');
    if (text === null) return json({ error: "'text' is required", code: 'ERR_TEXT_MISSING' }, 400);
    if (text.length < 2 || text.length > 64) {
      return json({ error: "'text' must have 2 to 64 characters", code: 'ERR_TEXT_LENGTH' }, 400);
    }
    const from = Number(searchParams.get('from')) || 0;
    if (from > MAX_FROM) return json({ error: `'from' must be at most ${MAX_FROM}` }, 400);
    const size = Math.min(Number(searchParams.get('size')) || 20, MAX_SIZE);
    const hits = search(world, text);
    return json({
      objects: hits.slice(from, from + size).map((hit) => describeHit(world, hit)),
      total: hits.length,
      time: new Date().toISOString(),
    });
  },
};
