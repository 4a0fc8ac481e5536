import { FailureError } from '@/utils/domain/failure/failure';
import { LOCKFILE_NAMES, type LockfileName } from '@/utils/domain/lockfile/file-names';
import type { FoundFile } from '@/utils/domain/registry/settings-files';
import { joinPath } from '@/utils/domain/sites/github-pages';
import type { RepositorySource } from './source';

const LOCKFILES_OF: Record<string, readonly LockfileName[] | undefined> = {
  npm: ['npm-shrinkwrap.json', 'package-lock.json'],
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
};

/** Those of the files that exist. */
export async function findFiles(paths: readonly string[], source: RepositorySource): Promise<FoundFile[]> {
  const find = async (path: string): Promise<FoundFile | []> => {
    try {
      const text = await source.read(path);
      return text === null ? [] : { path, text };
    } catch (error) {
      if (error instanceof FailureError && error.failure.kind === 'too-large') return { path, text: null };
      throw error;
    }
  };
  return (await Promise.all(paths.map(find))).flat();
}

export type FoundLockfile = FoundFile & { name: LockfileName };

/** Of several in a folder, it takes the one of the `packageManager` that its manifest, among `files`, names. */
export async function findLockfile(
  folder: string,
  files: readonly FoundFile[] | Promise<readonly FoundFile[]>,
  source: RepositorySource,
  names: readonly LockfileName[] = LOCKFILE_NAMES,
): Promise<FoundLockfile | undefined> {
  const find = async (name: LockfileName): Promise<FoundLockfile[]> =>
    (await findFiles([joinPath(folder, name)], source)).map((file) => ({ ...file, name }));
  const found = (await Promise.all(names.map(find))).flat();
  const manifest = (await files).find(({ path }) => path === joinPath(folder, 'package.json'))?.text;
  const [, manager = ''] = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)@/.exec(manifest ?? '') ?? [];
  return found.find(({ name }) => LOCKFILES_OF[manager]?.includes(name)) ?? found[0];
}
