import { daysAgo } from '../../stand-in/world/days.ts';
import type { World } from '../../stand-in/world/world.ts';
import { addSample } from './sample.ts';

export const HIJACKED = { name: 'lanternwick', lastUsual: '3.2.0', version: '3.2.1' };

const SOURCE = `export function retry(task, { times = 3 } = {}) {
  return task().catch((error) => {
    if (times <= 1) throw error;
    return retry(task, { times: times - 1 });
  });
}
`;
const CHANGELOG = `# Changelog

## 3.2.0

- \`retry\` takes the number of tries.

## 3.1.0

- The package is published from CI, with provenance.
`;
const PAYLOAD = `// This is where an attacker’s code would be. The demo has only this harmless text.
const filler = '${'not a real payload '.repeat(4200)}';
`;

/** A release in its first hour, which no advisory names yet. */
export function addHijack(world: World): void {
  const { name, lastUsual, version } = HIJACKED;
  const files = {
    'README.md': `# ${name}\n\nThis package is a made-up sample.\n`,
    'index.d.ts': 'export {};\n',
    'CHANGELOG.md': CHANGELOG,
    'index.js': SOURCE,
  };
  addSample(world, {
    name,
    description: 'Retries a promise until it holds.',
    provenance: true,
    trustedPublisher: true,
    files,
    size: 46_000,
    curve: { weekly: 940_000, age: 1900, yearlyGrowth: 1.5 },
    history: { majors: 3, minors: 2, idle: 60 },
    amend: () => [
      ...['1.0.0', '2.0.0', '3.0.0', '3.1.0', lastUsual].map((honest, index) => ({
        version: honest,
        published: daysAgo([1900, 1100, 420, 190, 60][index] ?? 0),
      })),
      {
        version,
        published: daysAgo(40 / 1440),
        provenance: false,
        trustedPublisher: false,
        scripts: { postinstall: 'node setup.js' },
        size: 126_000,
        files: {
          ...files,
          'setup.js': PAYLOAD,
          'index.js': SOURCE.replace('\n}\n', `\n}${' '.repeat(400)}/* pushed out of sight */ void 0;\n`),
        },
      },
    ],
  });
  const entry = world.packages.get(name);
  // npm has not counted a single day of the new release yet.
  if (entry?.versionDownloads) {
    const { [version]: newest = 0, [lastUsual]: usual = 0, ...older } = entry.versionDownloads;
    entry.versionDownloads = { ...older, [lastUsual]: usual + newest };
  }
}
