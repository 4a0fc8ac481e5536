import * as v from 'valibot';
import { json, type Reply, type Service } from '../service.ts';
import { affects, type OsvRecord } from '../world/advisory.ts';
import type { World } from '../world/world.ts';

const MAX_QUERIES = 1000;

const Query = v.object({
  package: v.object({ name: v.pipe(v.string(), v.nonEmpty()), ecosystem: v.literal('npm') }),
  version: v.optional(v.string()),
  page_token: v.optional(v.string()),
});
const QueryBody = v.pipe(v.string(), v.parseJson(), Query);
const BatchBody = v.pipe(v.string(), v.parseJson(), v.object({ queries: v.array(Query) }));

const invalid = (message: string): Reply => json({ code: 3, message }, 400);

function page(world: World, query: v.InferOutput<typeof Query>, show: (record: OsvRecord) => object): object {
  const all = [...world.advisories.values()].filter((record) =>
    affects(record, query.package.name, query.version),
  );
  const start = Number(query.page_token) || 0;
  const end = start + world.osvPageSize;
  return {
    ...(all.length > start && { vulns: all.slice(start, end).map(show) }),
    ...(all.length > end && { next_page_token: String(end) }),
  };
}

/** A batch gives `modified` to six decimals, and the record itself to nine. */
const brief = ({ id, modified }: OsvRecord): object => ({
  id,
  modified: modified.replace(/(\.\d{6})\d+/, '$1'),
});

export const osv: Service = {
  name: 'osv',
  host: 'api.osv.dev',
  routes: [
    {
      kind: 'preflight',
      method: 'OPTIONS',
      path: /^\/v1\//,
      cors: true,
      reply: () => ({
        status: 200,
        headers: {
          'access-control-allow-methods': 'GET, POST, OPTIONS',
          'access-control-allow-headers': 'Content-Type',
        },
        body: '',
      }),
    },
    {
      kind: 'query',
      method: 'POST',
      path: /^\/v1\/query$/,
      cors: true,
      reply(world, _, { body }) {
        const query = v.safeParse(QueryBody, body);
        return query.success
          ? json(page(world, query.output, (record) => record))
          : invalid('Invalid query.');
      },
    },
    {
      kind: 'querybatch',
      method: 'POST',
      path: /^\/v1\/querybatch$/,
      cors: true,
      reply(world, _, { body }) {
        const batch = v.safeParse(BatchBody, body);
        if (!batch.success) return invalid('Invalid query.');
        if (batch.output.queries.length > MAX_QUERIES) return invalid('Too many queries.');
        return json({ results: batch.output.queries.map((query) => page(world, query, brief)) });
      },
    },
    {
      kind: 'vuln',
      path: /^\/v1\/vulns\/([^/]+)$/,
      cors: true,
      reply(world, [id = '']) {
        const record = world.advisories.get(id);
        return record ? json(record) : json({ code: 5, message: 'Bug not found.' }, 404);
      },
    },
  ],
};
