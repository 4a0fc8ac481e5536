import satisfies from 'semver/functions/satisfies';
import { type LockedProject, lookupOf } from '../lockfile/locked-project';
import type { LockedVersion } from '../lockfile/locked-versions';
import type { Source } from '../lockfile/model';
import type { NpmContext } from '../pull/rows';
import { isExactVersion, isRange } from '../versions/versions';
import type { DependencyEntry } from './rows';
import type { Spec } from './spec';

const SPEC_TYPES: Record<Source, Spec['type']> = {
  registry: 'registry',
  jsr: 'jsr',
  git: 'git',
  url: 'url',
  file: 'file',
  folder: 'link',
  other: 'unknown',
};

/** The version that each dependency of a workspace is locked at, by its key. */
export function lockedIn({ versions }: LockedProject, workspace: string): Map<string, LockedVersion> {
  return new Map(
    versions.flatMap((version) =>
      version.copies
        .flatMap(({ uses }) => uses)
        .flatMap((use) => (use.workspace === workspace ? [[use.key, version] as const] : [])),
    ),
  );
}

/** False where the `package.json` has moved on, so that the next install would replace the locked version. */
export function fitsEntry({ target }: DependencyEntry, { main }: LockedVersion): boolean {
  if (!target || main.source !== 'registry' || main.name !== target.name) return false;
  const isTag = !isRange(target.range) && !isExactVersion(target.range);
  return isTag || satisfies(main.version ?? '', target.range, { loose: true, includePrerelease: true });
}

/** The entry as the lockfile installs it. An override can put another package, or another source, in its place. */
export function asLocked(
  entry: DependencyEntry,
  version: LockedVersion,
  privateHost: string | undefined,
  npm: NpmContext,
): DependencyEntry {
  const { entry: locked, privateRegistry } = lookupOf(version, privateHost, npm);
  return {
    ...entry,
    target: locked && entry.target && { name: locked.name, range: entry.target.range },
    specType: SPEC_TYPES[version.main.source],
    locked,
    privateRegistry,
  };
}
