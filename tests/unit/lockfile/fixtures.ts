import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareSides } from '@/utils/domain/lockfile/compare';
import { lockfileNameOf } from '@/utils/domain/lockfile/file-names';
import { readLockfile } from '@/utils/domain/lockfile/read-lockfile';
import { readManifest } from '@/utils/domain/manifest/package-json';

const root = join(import.meta.dirname, '../../fixtures/lockfiles');

export const REGISTRY = 'https://registry.invalid';
export const MANAGERS = readdirSync(join(root, 'sources'));

export function lockfileIn(folder: string) {
  const name = readdirSync(join(root, folder)).map(lockfileNameOf).find(Boolean);
  return { name, text: readFileSync(join(root, folder, name), 'utf8') };
}

export function manifestsIn(folder: string) {
  const workspaces = folder.startsWith('update') ? ['', 'packages/ui'] : [''];
  return new Map(
    workspaces.map((path) => [path, readManifest(readFileSync(join(root, folder, path, 'package.json')))]),
  );
}

export function sideIn(folder: string, edit = (text: string) => text) {
  const { name, text } = lockfileIn(folder);
  const manifests = manifestsIn(folder);
  return { manifests, lockfile: readLockfile(name, edit(text), { manifests }) };
}

/** A row in one line: `changed ms 2.1.2 → 2.1.3 patch [.]`, with the workspaces of a direct one in brackets. */
export function describeRow({ change, name, alias, from, to, step, direct, workspaces }) {
  const ends = [from, to].filter(Boolean).map((end) => end.version ?? end.range ?? end.resolved);
  const where = direct && `[${workspaces.map((folder) => folder || '.').join(' ')}]`;
  return [change, name, alias && `as ${alias}`, ends.join(' → '), step, where].filter(Boolean).join(' ');
}

export const rowsBetween = (before, after) => compareSides(before, after, REGISTRY).rows;
export const linesBetween = (before, after) => rowsBetween(before, after).map(describeRow);
