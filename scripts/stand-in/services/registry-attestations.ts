import { json, type Route } from '../service.ts';
import { digest, githubRepository, type Manifest, SLSA_PROVENANCE } from '../world/packument.ts';

const PUBLISH_STATEMENT = 'https://github.com/npm/attestation/tree/main/specs/publish/v0.1';

export function builtFrom(manifest: Manifest): { repository: string; commit: string } {
  return {
    repository: `https://github.com/${githubRepository(manifest) ?? 'sample/sample'}`,
    commit: digest('sha1', `commit of ${manifest.name}@${manifest.version}`, 'hex'),
  };
}

function attestation(predicateType: string, predicate: object): object {
  const payload = Buffer.from(JSON.stringify({ predicateType, predicate })).toString('base64');
  const dsseEnvelope = { payload, payloadType: 'application/vnd.in-toto+json', signatures: [] };
  return { predicateType, bundle: { dsseEnvelope } };
}

export const attestationsRoute: Route = {
  kind: 'attestations',
  path: /^\/-\/npm\/v1\/attestations\/(.+)(?:@|%40)([^@]+)$/,
  reply(world, [name = '', version = '']) {
    const manifest = world.packages.get(name)?.packument.versions?.[version];
    if (!manifest?.dist?.attestations) return json({ error: 'Not found' }, 404);
    const { repository, commit } = builtFrom(manifest);
    const workflow = { repository, ref: `refs/tags/v${version}`, path: '.github/workflows/release.yml' };
    return json({
      attestations: [
        attestation(PUBLISH_STATEMENT, { name, version }),
        attestation(SLSA_PROVENANCE, {
          buildDefinition: {
            externalParameters: { workflow },
            resolvedDependencies: [
              { uri: `git+${repository}@${workflow.ref}`, digest: { gitCommit: commit } },
            ],
          },
          runDetails: { metadata: { invocationId: `${repository}/actions/runs/1/attempts/1` } },
        }),
      ],
    });
  },
};
