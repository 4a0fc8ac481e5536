import type { DependencyKind } from '../manifest/package-json';
import type { DependencyEntry } from '../manifest/rows';
import { installCommand, type PackageManager } from '../settings/settings';
import type { LockfileKeeper } from './locked-row';
import type { Remedy } from './remedy';

/** Each of these keeps to the range. Without `-R`, Yarn Berry would go to the latest version. */
const UPDATES: Partial<Record<LockfileKeeper, string>> = {
  npm: 'npm update',
  pnpm: 'pnpm update',
  'yarn-classic': 'yarn upgrade',
  'yarn-berry': 'yarn up -R',
  bun: 'bun update',
  deno: 'deno outdated --update',
};
const MANAGERS: Partial<Record<LockfileKeeper, PackageManager>> = {
  npm: 'npm',
  pnpm: 'pnpm',
  'yarn-berry': 'yarn',
  bun: 'bun',
};
/** Without these, Yarn classic lists a workspace's dependency a second time, for production. */
const YARN_LISTS: Partial<Record<DependencyKind, string>> = {
  dependencies: '',
  devDependencies: ' --dev',
  optionalDependencies: ' --optional',
};

/** The command that locks the clean version, when it is run in the folder of the entry's `package.json`. */
export function remedyCommand(
  keeper: LockfileKeeper,
  { key, kind, target, isFromCatalog, isPatched }: DependencyEntry,
  { version, byUpdate }: NonNullable<Remedy['inRange']>,
): string | undefined {
  if (keeper === 'rush') return byUpdate ? 'rush update --full' : undefined;
  // There is no command for a name that a shell could act on.
  if (!/^[\w@][\w/.-]*$/.test(key)) return undefined;
  if (byUpdate && UPDATES[keeper]) return `${UPDATES[keeper]} ${key}`;

  // Adding a version would write over an alias, a patch or a reference to a catalogue.
  if (key !== target?.name || isFromCatalog || isPatched) return undefined;
  const manager = MANAGERS[keeper];
  if (manager) return installCommand(manager, key, version);
  const list = YARN_LISTS[kind];
  if (keeper === 'deno' || list === undefined) return undefined;
  // In a workspace `yarn upgrade` reports success and changes nothing, so the range's lower end is raised.
  const operator = (byUpdate && /^[\^~](?=\d+\.\d+\.\S+$)/.exec(target.range)?.[0]) || '';
  // At a monorepo's root, `yarn add` refuses to run without `-W`.
  return `${installCommand('yarn', key, operator + version)}${list}${keeper === 'yarn-classic' ? ' -W' : ''}`;
}
