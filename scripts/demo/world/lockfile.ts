import { npmProject } from '../../stand-in/world/npm-project.ts';
import type { FileSpecs } from '../../stand-in/world/repository.ts';
import type { World } from '../../stand-in/world/world.ts';
import { HIJACKED } from './hijack.ts';
import { FLAGSHIP, GITHUB_OWNER } from './names.ts';
import { addSample } from './sample.ts';

export const LOCKED_APP = `${GITHUB_OWNER}/harbour-desk`;

/** What each package of the app asks for. */
const NEEDS: Record<string, string[]> = {
  [FLAGSHIP]: ['quillfern-tokens', 'wickerslug'],
  'quillfern-tokens': ['larkspindle-escape'],
  'thimblewick-queue': [],
  yarrowconf: ['fetchmarten'],
  [HIJACKED.name]: [],
  harbourlint: ['harbourlint-report'],
  'harbourlint-report': ['tintwhistle', 'wickerslug'],
};
const DEPENDENCIES = [FLAGSHIP, HIJACKED.name, 'thimblewick-queue', 'yarrowconf'];
const DEV_DEPENDENCIES = ['harbourlint'];

/** An app whose lockfile holds flaws and malware. It uses the featured packages. */
export function lockedAppFiles(world: World): FileSpecs {
  const versionOf = (name: string): string => {
    const versions = Object.keys(world.packages.get(name)?.packument.versions ?? {});
    const line = { [FLAGSHIP]: '4.2.', fetchmarten: '2.' }[name] ?? '';
    const found = versions.findLast((version) => version.startsWith(line) && !version.includes('-'));
    if (!found) throw new Error(`The demo has no such release of ${name}.`);
    return found;
  };
  const ranges = (names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, `^${versionOf(name)}`]));
  const entries = Object.entries(NEEDS)
    .flat(2)
    .map((name) => [name, { version: versionOf(name), dependencies: ranges(NEEDS[name] ?? []) }]);
  const { packages } = npmProject({}, Object.fromEntries(entries))['package-lock.json'] as {
    packages: object;
  };
  const root = {
    name: 'harbour-desk',
    dependencies: ranges(DEPENDENCIES),
    devDependencies: ranges(DEV_DEPENDENCIES),
  };
  return {
    'package.json': { ...root, private: true },
    'package-lock.json': { name: root.name, lockfileVersion: 3, packages: { ...packages, '': root } },
  };
}

export function addLockfileSamples(world: World): void {
  for (const name of ['harbourlint', 'harbourlint-report']) {
    addSample(world, {
      name,
      description: 'Part of a made-up linter.',
      maintainers: ['sample-author'],
      curve: { weekly: 36_000, age: 900, yearlyGrowth: 1.2 },
      history: { majors: 2, minors: 3, idle: 90 },
    });
  }
  world.addRepository({
    repository: LOCKED_APP,
    description: 'An app that publishes nothing. Check its lockfile.',
    files: lockedAppFiles(world),
  });
}
