import { json, type Service, text } from '../service.ts';
import { digest } from '../world/packument.ts';
import type { World } from '../world/world.ts';

const RELEASE = '((?:@[^/]+/)?[^/@]+)@([^/]+)';
const MAX_LISTED_BYTES = 100e6;
const MAX_SERVED_BYTES = 150e6;

function tree(files: [path: string, content: string][]): object[] {
  return [...Map.groupBy(files, ([path]) => path.split('/')[0] ?? '')].map(([name, entries]) => {
    const content = entries.find(([path]) => path === name)?.[1];
    if (content !== undefined) {
      return {
        type: 'file',
        name,
        hash: digest('sha256', content, 'base64'),
        size: Buffer.byteLength(content),
      };
    }
    const inside = entries.map(([path, body]): [string, string] => [path.slice(name.length + 1), body]);
    return { type: 'directory', name, files: tree(inside) };
  });
}

const sizeOf = (world: World, name: string, version: string): number =>
  world.packages.get(name)?.packument.versions?.[version]?.dist?.unpackedSize ?? 0;

export const jsdelivrCdn: Service = {
  name: 'jsdelivr',
  host: 'cdn.jsdelivr.net',
  routes: [
    {
      kind: 'file',
      path: new RegExp(`^/npm/${RELEASE}/(.+)$`),
      cors: true,
      reply(world, [name = '', version = '', path = '']) {
        if (sizeOf(world, name, version) > MAX_SERVED_BYTES) return text('The package is too large.', 403);
        const content = world.filesOf(name, version)?.[path];
        if (content === undefined) return text(`No file /${path} in ${name}.`, 404);
        return text(content, 200, path.endsWith('.svg') ? 'image/svg+xml' : 'text/plain');
      },
    },
  ],
};

export const jsdelivrData: Service = {
  name: 'jsdelivr',
  host: 'data.jsdelivr.com',
  routes: [
    {
      kind: 'file-tree',
      path: new RegExp(`^/v1/packages/npm/${RELEASE}$`),
      cors: true,
      reply(world, [name = '', version = '']) {
        const files = world.filesOf(name, version);
        if (!files) return json({ status: 404, message: `No version ${version} of ${name}.` }, 404);
        if (sizeOf(world, name, version) > MAX_LISTED_BYTES) {
          return json({ status: 403, message: 'The package is too large.' }, 403);
        }
        return json({
          type: 'npm',
          name,
          version,
          default: null,
          files: tree(Object.entries(files)),
          links: {},
        });
      },
    },
  ],
};
