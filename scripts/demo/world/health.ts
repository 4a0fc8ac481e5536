import type { Replacement } from '../../../utils/domain/replacement.ts';
import { githubRepository } from '../../stand-in/world/packument.ts';
import { latestOf, type World } from '../../stand-in/world/world.ts';
import { FLAGSHIP, GITHUB_OWNER } from './names.ts';

export const LOOKALIKE = 'quilfern';

/** Stands for the bundled list in the demo's copy of the build, since that list knows only real names. */
export const SAMPLE_REPLACEMENTS: [string, Replacement][] = [
  [
    'fetchmarten',
    {
      alternatives: [
        {
          kind: 'native',
          text: 'fetch',
          example: null,
          sinceNode: '18.0.0',
          url: 'https://developer.mozilla.org/en-US/docs/Web/API/Fetch_API',
        },
      ],
      guide: null,
    },
  ],
];

/** Has each sample's repository name it back, and then adds an impostor that points to the flagship's. */
export function addHealthSamples(world: World): void {
  for (const entry of world.packages.values()) {
    const manifest = latestOf(entry);
    const repository = manifest && githubRepository(manifest);
    if (!repository || world.repositories.has(repository.toLowerCase())) continue;
    const directory = typeof manifest.repository === 'object' ? manifest.repository.directory : undefined;
    const path = [repository, 'HEAD', directory, 'package.json'].filter(Boolean).join('/');
    world.addReply(`https://raw.githubusercontent.com/${path}`, { body: { name: manifest.name } });
  }
  world.addPackage({
    name: LOOKALIKE,
    description: 'A small, streaming Markdown renderer with plugins.',
    maintainers: ['sample-impostor'],
    repository: `${GITHUB_OWNER}/${FLAGSHIP}`,
    scripts: { postinstall: 'node setup.js' },
    downloads: 14,
  });
}
