import { daysAgo } from '../stand-in/world/days.ts';
import type { PackageSpec, ReleaseFacts, VersionSpec } from '../stand-in/world/specs.ts';

// Reconstructions of real hijacks, from what public reports say of their metadata. The bad versions are gone from
// the registry, so every name, size and command here is made up, and none of them does anything.

export interface Incident {
  /** When the real one happened, and what it did. */
  title: string;
  /** The hijacked package comes first. */
  packages: PackageSpec[];
  /** The attacker's releases. */
  bad: string[];
  lastGood: string;
}

const by = (name: string): ReleaseFacts => ({ manifest: { _npmUser: { name } } });
const TRUSTED: ReleaseFacts = { provenance: true, trustedPublisher: true };

const good = (version: string, age: number, facts: ReleaseFacts = {}): VersionSpec => ({
  version,
  published: daysAgo(age),
  ...facts,
});

/** The attacker's releases lie ten minutes apart, and the last is ten minutes old. */
function incident(
  title: string,
  name: string,
  honest: VersionSpec[],
  hijacked: VersionSpec[],
  others: PackageSpec[] = [],
): Incident {
  const dated = hijacked.map((spec, index) => ({
    ...spec,
    published: daysAgo((hijacked.length - index) / 144),
  }));
  return {
    title,
    packages: [{ name, versions: [...honest, ...dated] }, ...others],
    bad: hijacked.map(({ version }) => version),
    lastGood: honest.at(-1)?.version ?? '',
  };
}

const youngPackage = (name: string, age: number): PackageSpec => ({ name, versions: [good('0.1.0', age)] });
const each = (versions: string[], facts: ReleaseFacts): VersionSpec[] =>
  versions.map((version) => ({ version, ...facts }));

export const incidents = (): Incident[] => [
  incident(
    '2018-09: a new maintainer adds a month-old dependency',
    'brookstream',
    [good('3.3.4', 780, by('founder'))],
    [
      { version: '3.3.5', ...by('newcomer') },
      { version: '3.3.6', ...by('newcomer'), dependencies: { 'brook-flatten': '^0.1.0' } },
    ],
    [youngPackage('brook-flatten', 34)],
  ),
  incident(
    '2021-10: an install hook, in three lines at once',
    'agent-sniff',
    [good('0.7.27', 210), good('0.7.28', 195)],
    each(['0.7.29', '0.8.0', '1.0.0'], { scripts: { preinstall: 'node prepare.js' } }),
  ),
  incident(
    '2022-03: a patch adds the publisher’s own week-old package',
    'pipe-talk',
    [good('9.2.0', 250), good('9.2.1', 200)],
    [{ version: '9.2.2', dependencies: { 'pipe-message': '^0.1.0' } }],
    [youngPackage('pipe-message', 7)],
  ),
  incident(
    '2025-07: a harmless first try, then an install hook',
    'lint-config-tidy',
    [good('10.1.4', 75, { provenance: true }), good('10.1.5', 70, { provenance: true })],
    [{ version: '10.1.6' }, { version: '10.1.7', scripts: { install: 'node prepare.js' } }],
  ),
  incident(
    '2025-08: provenance goes, and the hook runs another file',
    'taskgraph',
    ['21.4.0', '21.4.1'].map((version, index) =>
      good(version, 12 - 7 * index, {
        provenance: true,
        scripts: { postinstall: 'node ./bin/after-install' },
      }),
    ),
    each(['21.5.0', '21.6.0', '21.7.0', '21.8.0'], { scripts: { postinstall: 'node report.js' } }),
  ),
  incident(
    '2025-09: a patch nearly triples the size',
    'inkpot',
    [
      good('5.5.0', 36, { ...by('founder'), size: 44_000 }),
      good('5.6.0', 22, { ...by('founder'), size: 44_300 }),
    ],
    [{ version: '5.6.1', ...by('old-hand'), size: 120_600 }],
  ),
  incident(
    '2025-09: a worm adds a hook and 3.6 MB',
    '@dial/huewheel',
    [good('4.0.4', 560, { size: 280_000 }), good('4.1.0', 510, { size: 285_000 })],
    each(['4.1.1', '4.1.2'], { size: 3_900_000, scripts: { postinstall: 'node packed.js' } }),
  ),
  incident(
    '2026-03: the trusted publisher goes, and a dependency of 18 hours comes',
    'wirecall',
    [good('1.13.6', 30, TRUSTED), good('1.14.0', 4, TRUSTED)],
    [{ version: '1.14.1', dependencies: { 'simple-cipher-kit': '^0.1.0' } }],
    [youngPackage('simple-cipher-kit', 0.75)],
  ),
  incident(
    '2026-05: valid provenance, and an optional dependency from git',
    '@trailhead/router',
    [
      good('1.169.1', 9, { ...TRUSTED, size: 4_100_000 }),
      good('1.169.2', 5, { ...TRUSTED, size: 4_100_000 }),
    ],
    [
      {
        version: '1.169.5',
        ...TRUSTED,
        size: 6_400_000,
        optionalDependencies: { '@trailhead/setup': 'github:trailhead/router#0a1b2c3' },
      },
    ],
  ),
  incident(
    '2026-06: megabytes more, and no script',
    '@voxline/server-sdk',
    [good('1.1.0', 90, { size: 7_800_000 }), good('1.2.0', 55, { size: 8_000_000 })],
    [{ version: '1.2.1', size: 12_500_000 }],
  ),
];
