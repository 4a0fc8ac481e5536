import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import type { LockfileText } from '@/utils/domain/lockfile/locked-row';
import { readManifest } from '@/utils/domain/manifest/package-json';
import type { DependencyList } from '@/utils/domain/manifest/rows';
import { dependenciesAt } from '@/utils/domain/manifest/surroundings';
import { UnreadableFile } from '@/utils/domain/manifest/unreadable-file';
import type { FoundFile } from '@/utils/domain/registry/settings-files';
import { popularNames } from '@/utils/sources/popular-names';
import { REGISTRY } from '@/utils/sources/registry';

// The parsers need the YAML and semver libraries, which are too large for a widget. So a widget sends the
// files' text to the background, which parses it here.

export async function dependenciesIn(
  folder: string,
  manifest: string,
  files: FoundFile[],
  lockfile: LockfileText | null,
): Promise<DependencyList> {
  const popular = lockfile ? await popularNames() : [];
  try {
    return dependenciesAt(folder, manifest, files, lockfile, { registry: REGISTRY, popular });
  } catch (error) {
    throw error instanceof UnreadableFile ? new FailureError(internalFailure(error.message)) : error;
  }
}

export function problemIn(manifest: string): string | null {
  try {
    readManifest(manifest);
    return null;
  } catch (error) {
    if (error instanceof UnreadableFile) return error.message;
    throw error;
  }
}
