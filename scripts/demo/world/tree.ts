import type { PackageSpec, ScorecardCheck } from '../../stand-in/world/specs.ts';
import type { World } from '../../stand-in/world/world.ts';
import { shareByVersion } from './generate.ts';
import { HIJACKED } from './hijack.ts';
import { FLAGSHIP, GITHUB_OWNER } from './names.ts';
import { addSample } from './sample.ts';

/** Small by itself, and heavy once installed. */
export const HEAVY = 'sedgepress';

type Part = PackageSpec & { versions?: string[] };

const PLATFORMS = [
  ['linux', 'x64'],
  ['darwin', 'arm64'],
  ['win32', 'x64'],
];

const binaries = PLATFORMS.map(
  ([os, cpu]): Part => ({
    name: `@mirelens/${os}-${cpu}`,
    size: 18_400_000,
    license: 'LGPL-3.0-or-later',
    manifest: { os: [os], cpu: [cpu] },
  }),
);

const PARTS: Part[] = [
  ...binaries,
  {
    name: 'mirelens',
    size: 540_000,
    license: 'Apache-2.0',
    scripts: { postinstall: 'node check.js' },
    dependencies: { 'fenwort-paths': '^1.0.0' },
    optionalDependencies: Object.fromEntries(binaries.map(({ name }) => [name, '1.0.0'])),
  },
  {
    name: 'sedgepress-core',
    size: 2_900_000,
    dependencies: { 'fenwort-paths': '^2.0.0', tussockwatch: '^1.0.0' },
  },
  {
    name: 'sedgepress-themes',
    size: 9_600_000,
    dependencies: { 'bogbean-glyphs': '^1.0.0', 'rushlight-hue': '^3.0.0' },
  },
  {
    name: 'tussockwatch',
    size: 310_000,
    license: 'ISC',
    dependencies: { yarrowconf: '*', fetchmarten: '*', 'rushlight-hue': '^2.0.0' },
  },
  { name: 'bogbean-glyphs', size: 6_200_000, manifest: { license: undefined } },
  { name: 'fenwort-paths', size: 88_000, versions: ['1.4.2', '2.1.0'] },
  { name: 'rushlight-hue', size: 41_000, license: 'BSD-3-Clause', versions: ['2.0.3', '3.2.0'] },
];

const CHECKS: ScorecardCheck[] = [
  { name: 'Maintained', score: 10, reason: '24 commits and 9 issues in the last 90 days' },
  { name: 'Code-Review', score: 7, reason: '21 of the last 30 changes were approved' },
  { name: 'Branch-Protection', score: -1, reason: 'the settings could not be read' },
  { name: 'Dangerous-Workflow', score: 10, reason: 'no risky pattern in its workflows' },
  { name: 'Token-Permissions', score: 0, reason: 'a workflow’s token may write more than it needs' },
  { name: 'Security-Policy', score: 10, reason: 'it has a security policy' },
  { name: 'Fuzzing', score: 0, reason: 'it is not fuzzed' },
  { name: 'Pinned-Dependencies', score: 4, reason: 'some actions are not pinned by hash' },
];

/** A tree with a peer, binaries by platform, repeated packages, mixed licences and a hijacked release. */
export function addTreeSamples(world: World): void {
  world.addPackage(...PARTS.map((part) => ({ maintainers: ['sample-author'], downloads: 2400, ...part })));
  for (const { name, versions = ['1.0.0'] } of PARTS) {
    const entry = world.packages.get(name);
    if (entry) entry.versionDownloads = shareByVersion(world.recentDownloads(name, 7), versions, 0.3);
  }
  addSample(world, {
    name: HEAVY,
    description: 'Builds a static site from a folder of Markdown.',
    maintainers: ['sample-author'],
    provenance: true,
    amend: (releases) => releases.map((release) => ({ ...release, size: 4200 })),
    dependencies: {
      'sedgepress-core': '^1.0.0',
      'sedgepress-themes': '^1.0.0',
      mirelens: '^1.0.0',
      [HIJACKED.name]: '^3.0.0',
    },
    peerDependencies: { [FLAGSHIP]: '*' },
    curve: { weekly: 61_000, age: 900, yearlyGrowth: 1.4 },
    history: { majors: 2, minors: 3, idle: 45 },
  });
  for (const name of [HEAVY, FLAGSHIP]) {
    const project = world.projects.get(`github.com/${GITHUB_OWNER}/${name}`);
    if (project) project.scorecard = CHECKS;
  }
}
