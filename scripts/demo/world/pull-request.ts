import { type Locked, npmProject } from '../../stand-in/world/npm-project.ts';
import { addPull } from '../../stand-in/world/pull.ts';
import type { World } from '../../stand-in/world/world.ts';
import { HIJACKED } from './hijack.ts';
import { FLAGSHIP, GITHUB_OWNER } from './names.ts';

const REPOSITORY = `${GITHUB_OWNER}/trail-journal`;
export const PULL_REPOSITORY_URL = `https://github.com/${REPOSITORY}`;
export const PULL_REQUEST_URL = `${PULL_REPOSITORY_URL}/pull/1/files`;
export const PULL_HEAD = '7c3e91a4b0d25f68e1a9c47d03b5f2e6a8194cd0';

/** A routine-looking update whose lockfile brings in a hijacked release. It uses the featured packages. */
export function addPullRequest(world: World): void {
  /** Of a line of releases, counted back from its newest. */
  const release = (name: string, back = 0, line = ''): string => {
    const versions = Object.keys(world.packages.get(name)?.packument.versions ?? {});
    const found = versions
      .filter((version) => version.startsWith(line) && !version.includes('-'))
      .at(-1 - back);
    if (!found) throw new Error(`The demo has no such release of ${name}.`);
    return found;
  };
  const needing = (version: string, ...names: string[]): Locked[string] => ({
    version,
    dependencies: Object.fromEntries(names.map((name) => [name, '*'])),
  });
  const before = npmProject(
    {
      fetchmarten: release('fetchmarten'),
      [HIJACKED.name]: HIJACKED.lastUsual,
      'pebblegrove-log': needing(release('pebblegrove-log', 1), 'tintwhistle'),
      [FLAGSHIP]: needing(
        release(FLAGSHIP, 0, '4.2.'),
        'larkspindle-escape',
        'quillfern-tokens',
        'tintwhistle',
      ),
      'thimblewick-queue': release('thimblewick-queue', 1),
    },
    {
      'larkspindle-escape': release('larkspindle-escape', 1),
      'quillfern-tokens': release('quillfern-tokens', 2),
      tintwhistle: release('tintwhistle', 1),
    },
  );
  const after = npmProject(
    {
      [HIJACKED.name]: HIJACKED.version,
      marrowmark: needing(release('marrowmark'), 'wickerslug'),
      'pebblegrove-log': needing(release('pebblegrove-log'), 'tintwhistle'),
      [FLAGSHIP]: needing(release(FLAGSHIP), 'larkspindle-escape', 'quillfern-tokens', 'tintwhistle'),
      'thimblewick-queue': release('thimblewick-queue'),
    },
    {
      'larkspindle-escape': release('larkspindle-escape'),
      'quillfern-tokens': release('quillfern-tokens'),
      tintwhistle: release('tintwhistle'),
      wickerslug: release('wickerslug'),
    },
  );
  const description = 'A site with an open pull request that updates its dependencies.';
  const repository = world.addRepository({ repository: REPOSITORY, description, files: before });
  addPull(repository, {
    title: `Move to ${FLAGSHIP} 5 and refresh the lockfile`,
    before,
    after,
    head: PULL_HEAD,
  });
}
