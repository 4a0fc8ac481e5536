import type { FileSpecs } from '../../stand-in/world/repository.ts';
import { latestOf, type Package, type World } from '../../stand-in/world/world.ts';
import { FLAGSHIP, GITHUB_OWNER, ORG } from './names.ts';

export const SAMPLE_APP = `${GITHUB_OWNER}/field-notes`;
export const SAMPLE_FORK = `sample-user/${FLAGSHIP}`;
const SAMPLE_PRIVATE = `${GITHUB_OWNER}/billing-internal`;

const APP_MANIFEST = {
  name: 'field-notes',
  private: true,
  dependencies: {
    [`@${ORG}/core`]: '^3.0.0',
    [`@${ORG}/router`]: '^2.0.0',
    fetchmarten: '*',
    'field-notes-theme': 'file:./theme',
    'markdown-legacy': `npm:${FLAGSHIP}@^3.0.0`,
    mallowdate: 'catalog:',
    [FLAGSHIP]: '^5.0.0',
    'trail-menu': `github:${GITHUB_OWNER}/trail-menu`,
    yarrowconf: '*',
  },
  devDependencies: { 'flintmarrow-native': '*', juniperflags: '^1.0.0', 'pebblegrove-log': 'latest' },
};

function filesOf(entry: Package): FileSpecs {
  const { name, version, description, license, repository, dependencies } = latestOf(entry) ?? {};
  return {
    'package.json': { name, version, description, license, repository, dependencies },
    'README.md': `${name}\n\n${description}\n\nThis repository is a made-up sample.`,
    'src/index.js': '// A made-up sample.\n',
    'test/index.test.js': '// A made-up sample.\n',
  };
}

/** A repository for each sample package, and an app, a fork and a private repository beside them. */
export function addRepositories(world: World): void {
  const monorepo: FileSpecs = {
    'package.json': { name: `${ORG}-monorepo`, private: true },
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
    'README.md': 'Tidewren\n\nA made-up framework, in a made-up monorepo.',
  };
  for (const [name, entry] of world.packages) {
    const latest = latestOf(entry);
    if (!latest?.repository) continue;
    const { description } = latest;
    const files = filesOf(entry);
    if (name.startsWith(`@${ORG}/`)) {
      for (const [path, content] of Object.entries(files))
        monorepo[`packages/${name.split('/')[1]}/${path}`] = content;
    } else if (!name.startsWith('@')) {
      world.addRepository({ repository: `${GITHUB_OWNER}/${name}`, description, files });
    }
    if (name === FLAGSHIP) {
      world.addRepository({ repository: SAMPLE_FORK, description, files, forkOf: `${GITHUB_OWNER}/${name}` });
    }
  }
  world.addRepository({
    repository: `${GITHUB_OWNER}/${ORG}`,
    description: 'The Tidewren framework.',
    files: monorepo,
  });

  const files = { 'package.json': APP_MANIFEST, 'pnpm-workspace.yaml': 'catalog:\n  mallowdate: ^1.0.0\n' };
  world.addRepository({
    repository: SAMPLE_APP,
    description: 'An app that publishes nothing. Open its package.json.',
    files,
  });
  world.addRepository({
    repository: SAMPLE_PRIVATE,
    description: 'A private repository.',
    private: true,
    files,
  });
  world.github.signedIn = true;
}
