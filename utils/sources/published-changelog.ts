import { LARGEST_UNASKED, TARBALL_LIMITS } from '@/utils/domain/diff/limits';
import type { TarballKey } from '@/utils/domain/diff/tarball-hash';
import { type Bytes, type Tarball, unpackFiles } from '@/utils/domain/diff/untar';
import { FailureError } from '@/utils/domain/failure/failure';
import { type ChangelogFile, changelogRank, LARGEST_CHANGELOG } from '@/utils/domain/release-notes/files';
import { DAY } from '@/utils/lib/days';
import { decodeTextFile } from '@/utils/lib/text-file';
import { oneByOne, type Resource, type Send } from './resource';
import { loadTarballFiles } from './tarball';

export interface PublishedChangelogs {
  /** The likeliest first. */
  files: ChangelogFile[];
  /** One that was too long to read. */
  skipped: string | null;
}

/** A published version never changes. */
const FRESH_FOR = 30 * DAY;

/** The changelogs at the root of a version's tarball, unless that is too large to download unasked. */
export const publishedChangelogs: Resource<TarballKey, PublishedChangelogs | 'large'> = {
  kind: 'changelogs',
  service: 'registry',
  freshFor: FRESH_FOR,
  load: oneByOne((key, send) =>
    loadChangelogs(key, send, LARGEST_UNASKED).catch((error: unknown) => {
      if (error instanceof FailureError && error.failure.kind === 'too-large') return 'large' as const;
      throw error;
    }),
  ),
};

/** The same, once the user has agreed to a large download. */
export const largeTarballChangelogs: Resource<TarballKey, PublishedChangelogs> = {
  kind: 'large-changelogs',
  service: 'registry',
  freshFor: FRESH_FOR,
  load: oneByOne((key, send) => loadChangelogs(key, send, TARBALL_LIMITS.packed)),
};

/** As `publishedChangelogs`, from a tarball that is at hand and whatever its size. */
export function changelogsFrom(tarball: Tarball): typeof publishedChangelogs {
  return {
    ...publishedChangelogs,
    load: async () => [await pickChangelogs((isWanted) => unpackFiles(tarball, isWanted))],
  };
}

function loadChangelogs(key: TarballKey, send: Send, maxBytes: number): Promise<PublishedChangelogs> {
  return pickChangelogs((isWanted) => loadTarballFiles(key, send, isWanted, maxBytes));
}

async function pickChangelogs(
  unpack: (isWanted: (path: string, size: number) => boolean) => Promise<Map<string, Bytes>>,
): Promise<PublishedChangelogs> {
  let room = LARGEST_CHANGELOG;
  let skipped: string | null = null;
  const isWanted = (path: string, size: number): boolean => {
    if (changelogRank(path) === null) return false;
    const fits = size <= room;
    if (fits) room -= size;
    else skipped ??= path;
    return fits;
  };
  const unpacked = await unpack(isWanted);
  const files = [...unpacked]
    .map(([path, bytes]) => ({ path, text: decodeTextFile(bytes) }))
    .sort((a, b) => (changelogRank(a.path) ?? 0) - (changelogRank(b.path) ?? 0));
  return { files, skipped };
}
