import { CHANGELOG_NAMES, type ChangelogFile } from '@/utils/domain/release-notes/files';
import { changelogNotes } from '@/utils/domain/release-notes/notes';
import { encodePath } from '@/utils/domain/sites/github-pages';
import { publicFile } from '@/utils/sources/github';
import type { Reader } from '../reader';
import type { PackageHome } from './home';
import type { NotesSearch } from './search';

/** Reads the package's changelog on GitHub. Files do not count against the API's 60 calls an hour. */
export async function searchRepository(
  reader: Reader,
  search: NotesSearch,
  home: PackageHome,
): Promise<void> {
  const { owner, repo, directory, ownsRepository } = home;
  const { name, version } = search.release;
  const fileAt = async (ref: string, path: string): Promise<ChangelogFile | null> => {
    const text = await reader.read(publicFile, `${owner}/${repo}/${ref}/${path}`);
    return text === null ? null : { path, text };
  };
  const take = (ref: string, { path, text }: ChangelogFile): void => {
    const url = `https://github.com/${encodePath(`${owner}/${repo}/blob/${ref}/${path}`)}`;
    search.add(
      changelogNotes(text, { name, directory }, search.span, { kind: 'repository', name: path, url }),
    );
  };

  const folders = [...(directory ? [`${directory}/`] : []), ...(ownsRepository ? [''] : [])];
  for (const folder of folders) {
    const file = await findChangelog((fileName) => fileAt('HEAD', folder + fileName));
    if (!file) continue;
    take('HEAD', file);
    // The default branch lacks the releases of an older line, and many projects archive old entries.
    for (const tag of [`v${version}`, directory ? `${name}@${version}` : version]) {
      const tagged = search.isDone ? null : await fileAt(tag, file.path);
      if (!tagged) continue;
      take(tag, tagged);
      break;
    }
    if (search.isDone) return;
  }
}

async function findChangelog(
  read: (fileName: string) => Promise<ChangelogFile | null>,
): Promise<ChangelogFile | null> {
  const [usual = '', ...others] = CHANGELOG_NAMES;
  return (await read(usual)) ?? (await Promise.all(others.map(read))).find((file) => file !== null) ?? null;
}
