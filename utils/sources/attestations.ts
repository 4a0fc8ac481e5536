import * as v from 'valibot';
import type { BuildOrigin } from '@/utils/domain/diff/build-origin';
import type { VersionKey } from '@/utils/domain/package/release';
import { namePath } from '@/utils/domain/sites/npm-pages';
import { DAY } from '@/utils/lib/days';
import { webUrl } from '@/utils/lib/web-url';
import { maybe, maybeText, validItems } from './lenient';
import { REGISTRY } from './registry';
import { oneByOne, type Resource } from './resource';

/** The statement is read as the registry serves it. Its signature is not verified. */
export const buildOrigin: Resource<VersionKey, BuildOrigin> = {
  kind: 'origin',
  service: 'registry',
  freshFor: 30 * DAY,
  load: oneByOne(({ name, version }, send) =>
    send({
      url: `${REGISTRY}/-/npm/v1/attestations/${namePath(name).replace('/', '%2f')}@${encodeURIComponent(version)}`,
      parse: parseBuildOrigin,
    }),
  ),
};

const replySchema = v.object({ attestations: v.array(v.unknown()) });

/** The reply also holds npm's own statement, and the order of the two varies. */
const provenances = validItems(
  v.object({
    predicateType: v.pipe(v.string(), v.startsWith('https://slsa.dev/provenance/')),
    bundle: v.object({ dsseEnvelope: v.object({ payload: v.string() }) }),
  }),
);

const source = v.object({
  uri: v.string(),
  digest: maybe(v.object({ gitCommit: maybeText, sha1: maybeText })),
});

/** `buildDefinition` and `runDetails` are SLSA 1's. `invocation` and `metadata` are those of SLSA 0.2. */
const statementSchema = v.object({
  predicate: v.object({
    buildDefinition: maybe(v.object({ resolvedDependencies: validItems(source) })),
    runDetails: maybe(v.object({ metadata: v.object({ invocationId: maybeText }) })),
    invocation: maybe(v.object({ configSource: source })),
    metadata: maybe(v.object({ buildInvocationId: maybeText })),
  }),
});

export function parseBuildOrigin(reply: unknown): BuildOrigin | null {
  const payload = v.parse(provenances, v.parse(replySchema, reply).attestations)[0]?.bundle.dsseEnvelope
    .payload;
  if (!payload) return null;
  const { predicate } = v.parse(statementSchema, JSON.parse(atob(payload)));
  const { uri = '', digest } =
    predicate.buildDefinition?.resolvedDependencies[0] ?? predicate.invocation?.configSource ?? {};
  const url = URL.parse(webUrl(uri.replace(/^git\+/, '')) ?? '');
  if (!url) return null;

  const path = url.pathname.replace(/(\.git)?(@.*)?$/, '');
  const sha = (digest?.gitCommit ?? digest?.sha1)?.match(/^[\da-f]{40,64}$/)?.[0];
  const run = predicate.runDetails?.metadata.invocationId ?? predicate.metadata?.buildInvocationId;
  // In SLSA 0.2, GitHub gives the run's number and attempt in place of an address.
  const [, number, attempt] = (url.host === 'github.com' && /^(\d+)-(\d+)$/.exec(run ?? '')) || [];
  return {
    repository: url.host + path,
    commit: sha ? { sha, url: `${url.origin}${path}/commit/${sha}` } : null,
    runUrl: number ? `${url.origin}${path}/actions/runs/${number}/attempts/${attempt}` : webUrl(run),
  };
}
