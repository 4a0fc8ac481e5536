import type { NotesSourceKind } from '@/utils/domain/release-notes/notes';
import { compareVersions, isExactVersion } from '@/utils/domain/versions/versions';
import type { NotesRange, ReleaseNotesAnswer } from '@/utils/protocol/release-notes';
import { packageHistory } from '@/utils/sources/registry';
import { readRelease, requirePublished } from '../package/release';
import type { Reader } from '../reader';
import { declaredHome, findHome } from './home';
import { searchReleases } from './releases';
import { searchRepository } from './repository';
import { NotesSearch } from './search';
import { searchTarball } from './tarball';

/** Asks each source in turn, for as long as a version lacks notes. One that fails does not stop the next. */
export async function readReleaseNotes(
  reader: Reader,
  { name, from, to }: NotesRange,
  allowsLargeTarball: boolean,
): Promise<ReleaseNotesAnswer> {
  const [first, second, history] = await Promise.all([
    versionOf(reader, name, from),
    versionOf(reader, name, to),
    // GitHub hears of a package only once the registry has confirmed that it is public.
    requirePublished(reader.read(packageHistory, name)),
  ]);
  const isDowngrade = compareVersions(first, second) > 0;
  const span = isDowngrade ? { after: second, upTo: first } : { after: first, upTo: second };
  const release = await requirePublished(readRelease(reader, name, span.upTo));
  const dates = [release, ...history.versions].map(({ version, published }) => [version, published] as const);
  const search = new NotesSearch(release, span, new Map(dates));

  const ask = async (source: NotesSourceKind, read: () => Promise<void>): Promise<void> => {
    if (search.isDone) return;
    const result = await reader.attempt(read());
    if (!result.ok) search.gaps.push({ kind: 'failed', source, failure: result.failure });
  };
  await ask('tarball', () => searchTarball(reader, search, allowsLargeTarball));
  const declared = declaredHome(release);
  if (declared) {
    let home = declared;
    await ask('repository', async () => {
      home = await findHome(reader, name, declared);
      await searchRepository(reader, search, home);
    });
    await ask('releases', () => searchReleases(reader, search, home));
  }

  const { notes, missing, gaps, isDone } = search;
  return { span, isDowngrade, repository: release.repository, notes, missing, gaps: isDone ? [] : gaps };
}

/** An exact version is not looked up, so that the notes can start after one that npm has removed. */
async function versionOf(reader: Reader, name: string, spec: string): Promise<string> {
  return isExactVersion(spec) ? spec : (await requirePublished(readRelease(reader, name, spec))).version;
}
