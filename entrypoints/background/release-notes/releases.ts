import { versionNotes } from '@/utils/domain/release-notes/notes';
import { ownReleases, type TaggedRelease } from '@/utils/domain/release-notes/tags';
import { encodePath } from '@/utils/domain/sites/github-pages';
import { DAY } from '@/utils/lib/days';
import { RELEASES_A_PAGE, releasePage } from '@/utils/sources/github-releases';
import type { Reader } from '../reader';
import type { PackageHome } from './home';
import type { NotesSearch } from './search';

/** Each page costs one of the API's 60 calls an hour, which other features need too. */
const MOST_PAGES = 3;
const DATE_MARGIN = 7 * DAY;

export async function searchReleases(reader: Reader, search: NotesSearch, home: PackageHome): Promise<void> {
  const repository = `${home.owner}/${home.repo}`;
  const subject = { ...home, name: search.release.name, published: search.published };
  const releases: TaggedRelease[] = [];

  for (let page = 1; page <= MOST_PAGES; page++) {
    // The packages of a monorepo share these pages in the cache, however each spells the repository's name.
    const listed = (await reader.read(releasePage, { repository: repository.toLowerCase(), page })) ?? [];
    releases.push(...listed);
    const own = ownReleases(releases, subject);
    for (const [version, { tag, text }] of own) {
      const url = `https://github.com/${repository}/releases/tag/${encodePath(tag)}`;
      const notes =
        search.wants(version) && versionNotes(version, text, { kind: 'releases', name: tag, url });
      if (notes) search.add([notes]);
    }
    const mayBeFurther = (version: string): boolean =>
      !own.has(version) && !isWellBefore(listed.at(-1)?.published, search.published.get(version));
    if (listed.length < RELEASES_A_PAGE || !search.missing.some(mayBeFurther)) return;
  }
  search.gaps.push({ kind: 'older-releases', searched: releases.length });
}

function isWellBefore(time: string | null | undefined, other: string | null | undefined): boolean {
  return Boolean(time && other && Date.parse(time) < Date.parse(other) - DATE_MARGIN);
}
