import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { LARGEST_CHANGELOG } from '@/utils/domain/release-notes/files';
import { changelogNotes } from '@/utils/domain/release-notes/notes';
import { formatBytes } from '@/utils/lib/format';
import {
  changelogsFrom,
  largeTarballChangelogs,
  publishedChangelogs,
} from '@/utils/sources/published-changelog';
import { checkedTarball } from '@/utils/sources/tarball';
import { readKeptTarball } from '@/utils/store/tarballs';
import { requirePublished } from '../package/release';
import type { Reader } from '../reader';
import type { NotesSearch } from './search';

/** Reads the changelog that the newer version was published with. */
export async function searchTarball(
  reader: Reader,
  search: NotesSearch,
  allowsLarge: boolean,
): Promise<void> {
  const { name, version, integrity, shasum, repository } = search.release;
  const key = { name, version, integrity, shasum };
  // A comparison of the files has just downloaded it.
  const packed = await readKeptTarball(`${name}@${version}`);
  const tarball = packed && (await checkedTarball(key, packed).catch(() => null));
  let found = await requirePublished(
    reader.read(tarball ? changelogsFrom(tarball) : publishedChangelogs, key),
  );
  if (found === 'large') {
    const [kept] = await reader.peekMany(largeTarballChangelogs, [key]);
    if (!kept && !allowsLarge) return void search.gaps.push({ kind: 'large-tarball' });
    found = kept ?? (await requirePublished(reader.read(largeTarballChangelogs, key)));
  }

  const subject = { name, directory: repository?.directory ?? null };
  for (const { path, text } of found.files)
    search.add(changelogNotes(text, subject, search.span, { kind: 'tarball', name: path, url: null }));
  if (found.skipped) {
    const detail = `${found.skipped} is over the limit of ${formatBytes(LARGEST_CHANGELOG)}.`;
    throw new FailureError(internalFailure(detail));
  }
}
