import { MEMBERSHIP_FILES } from '../manifest/membership-files';
import { type FoundFile, SETTINGS_FILES } from '../registry/settings-files';
import { LOCKFILE_NAMES, type LockfileName, lockfileNameOf } from './file-names';
import type { LockfileText } from './locked-row';

/** A download or a mail renames a file, so its content must tell too. Bun's is tried before npm's. */
const SIGNS: [LockfileName, RegExp][] = [
  ['yarn.lock', /^(?:# yarn lockfile v|["']?__metadata["']?:)/m],
  ['pnpm-lock.yaml', /^lockfileVersion:/m],
  ['bun.lock', /"lockfileVersion"\s*:[^{]*"workspaces"\s*:\s*\{\s*""/],
  ['package-lock.json', /"lockfileVersion"\s*:/],
  ['deno.lock', /^\s*\{\s*"version"\s*:\s*"\d+"/],
];
const COMPANIONS: readonly string[] = [...MEMBERSHIP_FILES, ...SETTINGS_FILES];

export interface DroppedProject {
  lockfile: LockfileText | undefined;
  /** The manifest and the settings that came with it. */
  files: FoundFile[];
  /** The names of the others. */
  unused: string[];
}

/** Sorts files that have only their names as paths. Of several lockfiles, one is taken. */
export function sortDropped(dropped: readonly { path: string; text: string }[]): DroppedProject {
  const files = dropped.filter(({ path }) => COMPANIONS.includes(path));
  const others = dropped.filter((file) => !files.includes(file));
  const [lockfile] = others
    .flatMap(({ path, text }): LockfileText | [] => {
      const name = lockfileNameOf(path) ?? SIGNS.find(([, sign]) => sign.test(text))?.[0];
      return name ? { path, name, text } : [];
    })
    .sort((a, b) => LOCKFILE_NAMES.indexOf(a.name) - LOCKFILE_NAMES.indexOf(b.name));
  return { lockfile, files, unused: others.flatMap(({ path }) => (path === lockfile?.path ? [] : path)) };
}
