import { expect, test } from 'vitest';
import { readProject } from '@/entrypoints/background/health/project';
import { FailureError } from '@/utils/domain/failure/failure';
import { likelyFolders } from '@/utils/domain/health/project';
import { parseRepository } from '@/utils/domain/repository/address';

const RAW = 'https://raw.githubusercontent.com/Famous/repo/HEAD/';

/** Reads through the real resources, from a repository with these files and a build with these attestations. */
function projectOf({ name = 'kit', directory = null, files = {}, attestations = [] }) {
  const replyTo = (url: string) => {
    if (url.includes('/projects/')) return { projectKey: { id: '' }, starsCount: 90, openIssuesCount: 4 };
    if (url.includes('/versions/')) return { versionKey: { version: '1.0.0' }, attestations };
    const file = files[decodeURIComponent(url.replace(RAW, ''))];
    if (file instanceof Error) throw file;
    if (!file) throw new FailureError({ kind: 'not-found', service: 'github' });
    return typeof file === 'string' ? file : JSON.stringify(file);
  };
  const send = async ({ url, parse }) => parse(replyTo(url));
  const reader = { read: async (resource, key) => (await resource.load([key], send))[0] };
  const repository = parseRepository('Famous/repo', directory);
  return readProject(reader, { name, version: '1.0.0', repository, provenance: attestations.length > 0 });
}

const built = (repository: string, verified: boolean) => [
  { sourceRepository: `https://github.com/${repository}`, verified },
];

test.each([
  ['manifest', { files: { 'package.json': { name: 'kit', private: true } } }],
  ['manifest', { directory: 'libs/x', files: { 'libs/x/package.json': { name: 'kit' } } }],
  ['workspace', { name: '@s/kit', files: { 'packages/kit/package.json': { name: '@s/kit' } } }],
  [
    'workspace',
    { files: { 'package.json': { workspaces: ['./libs/*'] }, 'libs/kit/package.json': { name: 'kit' } } },
  ],
  ['provenance', { attestations: built('famous/REPO', true) }],
])('stars show by %s for %j', async (proof, repository) => {
  expect(await projectOf(repository)).toEqual({
    status: 'verified',
    proof,
    id: 'famous/repo',
    stars: 90,
    openIssues: 4,
    scorecard: null,
  });
});

test.each([
  ['another name', { files: { 'package.json': { name: 'famous' } } }],
  ['the name in other letters', { files: { 'package.json': { name: 'Kit' } } }],
  [
    'a private example of that name',
    { directory: 'demo', files: { 'demo/package.json': { name: 'kit', private: true } } },
  ],
  ['provenance from a fork', { attestations: built('stranger/repo', true) }],
  ['provenance that was not verified', { attestations: built('famous/repo', false) }],
])('a repository with %s lends no stars', async (_, repository) => {
  expect(await projectOf(repository)).toEqual({
    status: 'unverified',
    reason: expect.stringContaining('Famous/repo'),
  });
});

test('a GitHub that fails is a failure, and no verdict on the package', async () => {
  const files = { 'package.json': new FailureError({ kind: 'rate-limited', service: 'github' }) };
  await expect(projectOf({ files })).rejects.toThrow('Rate limited');
});

test('a package.json that is cut off is a failure too', async () => {
  await expect(projectOf({ files: { 'package.json': '{"name": "kit"' } })).rejects.toThrow('Broken JSON');
});

test('guessed folders stay inside the repository, and are few', () => {
  expect(likelyFolders('kit', ['../*', '/etc/*', '!old/*', 'docs', 'libs/**', 'tools/kit'])).toEqual([
    'libs/kit',
    'tools/kit',
  ]);
  expect(likelyFolders('@s/kit', ['a/*', 'b/*', 'c/*'])).toHaveLength(4);
});
