/** Anyone may use these, and they serve npm's packages under npm's names. */
const PUBLIC_MIRRORS = new Set([
  'registry.yarnpkg.com',
  'registry.npmjs.com',
  'registry.npmmirror.com',
  'registry.npm.taobao.org',
  'registry.nlark.com',
  'r.cnpmjs.org',
  'r2.cnpmjs.org',
  'mirrors.cloud.tencent.com',
  'mirrors.tencent.com',
  'mirrors.huaweicloud.com',
  'repo.huaweicloud.com',
]);

/** Whether the host is the npm registry, whose origin is `registry`, or a public mirror of it. */
export function isPublicRegistry(host: string, registry: string): boolean {
  // The middle test spares a lockfile's entries the URL parser.
  return PUBLIC_MIRRORS.has(host) || registry === `https://${host}` || host === new URL(registry).host;
}
