import { affects, buildAdvisory } from '../../scripts/stand-in/world/advisory.ts';
import type { AdvisorySpec } from '../../scripts/stand-in/world/specs.ts';

/** By name: its versions, lowest first, each a number or a manifest. Null is a name that npm lacks. */
type Published = Record<string, (string | ({ version: string } & Record<string, unknown>))[] | null>;

/** Replies of the registry and OSV for `fakeServices`. A name that is not listed has whatever version is asked for. */
export function fakeNpm(published: Published = {}, advisories: AdvisorySpec[] = []) {
  const records = advisories.map(buildAdvisory);
  const matching = (query) => records.filter((record) => affects(record, query.package.name, query.version));
  return (url: URL, body) => {
    const path = decodeURIComponent(url.pathname);
    if (path === '/v1/querybatch')
      return { results: body.queries.map((query) => ({ vulns: matching(query) })) };
    if (path === '/v1/query') return { vulns: matching(body) };
    if (path.startsWith('/v1/vulns/')) return records.find(({ id }) => path.endsWith(id));
    const [, name, spec] = /^\/((?:@[^/]+\/)?[^/]+)(?:\/([^/]+))?$/.exec(path) ?? [];
    if (!name || published[name] === null) return undefined;
    const versions = (published[name] ?? [spec === 'latest' || !spec ? '99.0.0' : spec]).map((given) => ({
      name,
      ...(typeof given === 'string' ? { version: given } : given),
    }));
    if (spec) return spec === 'latest' ? versions.at(-1) : versions.find(({ version }) => version === spec);
    return {
      name,
      'dist-tags': { latest: versions.at(-1).version },
      versions: Object.fromEntries(versions.map((manifest) => [manifest.version, manifest])),
      time: Object.fromEntries(
        versions.map(({ version, time }) => [version, time ?? '2020-01-01T00:00:00Z']),
      ),
    };
  };
}
