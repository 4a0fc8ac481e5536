import { readFileSync } from 'node:fs';
import { daysAgo } from '../../stand-in/world/days.ts';
import { latestOf, type World } from '../../stand-in/world/world.ts';
import { FLAGSHIP, GITHUB_OWNER, MAINTAINER } from './names.ts';
import { addSample, amendLast, type Sample } from './sample.ts';

const OTHER_MAINTAINERS = ['sample-author'];

const SAMPLES: Sample[] = [
  {
    name: FLAGSHIP,
    description: 'A small, streaming Markdown renderer with plugins.',
    keywords: ['markdown', 'renderer', 'streaming'],
    maintainers: [MAINTAINER, 'sample-colleague'],
    homepage: 'https://example.com/quillfern',
    readme: readFileSync(new URL('flagship-readme.md', import.meta.url), 'utf8'),
    dependencies: { 'quillfern-tokens': '^2.0.0', wickerslug: '^1.0.0', 'larkspindle-escape': '^1.0.0' },
    peerDependencies: { '@tidewren/core': '^3.0.0' },
    optionalDependencies: { 'flintmarrow-native': '^2.0.0' },
    provenance: true,
    trustedPublisher: true,
    curve: { weekly: 2_300_000, age: 2700, yearlyGrowth: 1.9, lastWeek: 1.06 },
    history: { majors: 5, minors: 9, idle: 12, size: 186_000 },
    distTags: { next: '6.0.0-beta.1' },
    amend: (releases) => [
      ...releases.map((release) =>
        /^[12]\./.test(release.version)
          ? {
              ...release,
              deprecated: 'No longer supported. Upgrade to version 5.',
              provenance: false,
              trustedPublisher: false,
            }
          : release,
      ),
      { version: '6.0.0-beta.1', published: daysAgo(5), size: 171_000 },
    ],
    retention: 0.42,
  },
  {
    name: 'inkbracken',
    description: 'The long-standing Markdown to HTML converter.',
    keywords: ['markdown', 'html'],
    maintainers: OTHER_MAINTAINERS,
    license: 'BSD-3-Clause',
    manifest: { type: undefined, types: undefined, main: 'index.js' },
    curve: { weekly: 1_500_000, age: 3600, yearlyGrowth: 0.8, lastWeek: 0.96 },
    history: { majors: 3, minors: 7, idle: 410, size: 640_000 },
  },
  {
    name: 'marrowmark',
    description: 'Markdown as a typed syntax tree.',
    keywords: ['markdown', 'ast'],
    maintainers: OTHER_MAINTAINERS,
    license: 'Apache-2.0',
    provenance: true,
    curve: { weekly: 610_000, age: 800, yearlyGrowth: 4.5, lastWeek: 1.14 },
    history: { majors: 2, minors: 8, idle: 6, size: 92_000 },
  },
  {
    name: 'quillfern-tokens',
    description: 'The Markdown tokenizer behind quillfern.',
    keywords: ['markdown', 'tokenizer'],
    dependencies: { 'larkspindle-escape': '^1.0.0', 'thimblewick-queue': '^1.0.0' },
    provenance: true,
    curve: { weekly: 2_450_000, age: 1900, yearlyGrowth: 1.85, lastWeek: 1.05 },
    history: { majors: 2, minors: 6, idle: 40 },
  },
  {
    name: 'wickerslug',
    description: 'Turns headings into URL slugs, in any script.',
    keywords: ['slug', 'markdown'],
    curve: { weekly: 2_900_000, age: 3100, yearlyGrowth: 1.5 },
    history: { majors: 1, minors: 4, idle: 1150, size: 9000 },
    openIssues: 214,
  },
  {
    name: 'larkspindle-escape',
    description: 'Escapes text for HTML.',
    maintainers: OTHER_MAINTAINERS,
    curve: { weekly: 5_200_000, age: 3300, yearlyGrowth: 1.3 },
    history: { majors: 1, minors: 3, idle: 300, size: 4200 },
  },
  {
    name: 'thimblewick-queue',
    description: 'A promise queue with priorities. Most of its users are still on an old major.',
    curve: { weekly: 3_100_000, age: 2500, yearlyGrowth: 1.4 },
    history: { majors: 3, minors: 4, idle: 75 },
    retention: 2.6,
  },
  {
    name: 'fetchmarten',
    description: 'A simple HTTP client with callbacks.',
    keywords: ['http'],
    deprecated: 'fetchmarten is no longer maintained. Use the built-in fetch.',
    curve: { weekly: 840_000, age: 3900, yearlyGrowth: 0.7, lastWeek: 0.93 },
    history: { majors: 2, minors: 10, idle: 1500, size: 210_000 },
  },
  {
    name: 'yarrowconf',
    description: 'Merges configuration from files, flags and the environment.',
    keywords: ['config'],
    dependencies: { fetchmarten: '^2.0.0' },
    curve: { weekly: 390_000, age: 2100, yearlyGrowth: 1.1, lastWeek: 0.82 },
    history: { majors: 3, minors: 5, idle: 220 },
  },
  {
    name: 'flintmarrow-native',
    description: 'Native bindings for fast text search.',
    scripts: { postinstall: 'node download-binary.js' },
    curve: { weekly: 170_000, age: 1400, yearlyGrowth: 1.6, spikeAge: 45 },
    history: { majors: 2, minors: 5, idle: 33, size: 4_800_000 },
  },
  {
    name: 'pebblegrove-log',
    description: 'Structured logging with no configuration.',
    keywords: ['logging'],
    provenance: true,
    trustedPublisher: true,
    curve: { weekly: 260_000, age: 1200, yearlyGrowth: 2.2 },
    history: { majors: 2, minors: 6, idle: 1 },
    amend: (releases) => amendLast(releases, { provenance: false, trustedPublisher: false }),
  },
  {
    name: 'tintwhistle',
    description: 'Colours for the terminal. Its latest release was hijacked.',
    maintainers: OTHER_MAINTAINERS,
    curve: { weekly: 720_000, age: 2300, yearlyGrowth: 1.2 },
    history: { majors: 2, minors: 4, idle: 4 },
    amend: (releases) => amendLast(releases, { scripts: { preinstall: 'node setup.js' }, size: 410_000 }),
  },
];

/** Packages that each tell a story: growth, decline, a flaw, a hijacking, a first day, an end. */
export function addFeatured(world: World): void {
  for (const sample of SAMPLES) addSample(world, sample);
  world.addPackage(
    {
      name: 'dewsprocket',
      description: 'Markdown tables from arrays. Published a few hours ago.',
      maintainers: [MAINTAINER],
      repository: `${GITHUB_OWNER}/dewsprocket`,
      versions: [{ version: '0.1.0', published: daysAgo(0.2) }],
      downloads: null,
    },
    { name: 'padmoth-left', versions: ['0.9.0', '1.0.0'], unpublished: daysAgo(20), downloads: null },
  );

  const hijacked = world.packages.get('tintwhistle');
  const hijackedVersion = (hijacked && latestOf(hijacked)?.version) ?? '';
  world.addAdvisory(
    {
      id: 'GHSA-demo-0000-0001',
      package: FLAGSHIP,
      summary: 'Script injection through link titles',
      severity: 'HIGH',
      introduced: '3.0.0',
      fixed: '3.8.0',
    },
    {
      id: 'GHSA-demo-0000-0002',
      package: FLAGSHIP,
      summary: 'Slow matching of nested emphasis',
      severity: 'MODERATE',
      introduced: '4.0.0',
      fixed: '4.4.0',
    },
    {
      id: 'GHSA-demo-0000-0003',
      package: 'yarrowconf',
      summary: 'Prototype pollution when merging files',
      severity: 'CRITICAL',
      introduced: '2.0.0',
    },
    {
      id: 'GHSA-demo-0000-0004',
      package: 'fetchmarten',
      summary: 'Credentials follow a redirect to another host',
      severity: 'MODERATE',
    },
    { id: 'MAL-0000-1', package: 'tintwhistle', versions: [hijackedVersion] },
  );
}
