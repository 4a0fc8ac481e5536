import type { HookCommand } from '../package/release';
import { contentOf, type FileIndex, haveSameContent, type IndexedFile, traitsOf } from './file-index';
import { isNamedMinified, isSourceMap, textOfFile } from './file-kinds';
import { installTargets } from './install-targets';
import { contentMarks, type FileMark } from './marks';
import { hasLongLine } from './traits';

export interface FileChange {
  path: string;
  change: 'added' | 'removed' | 'changed';
  /** Sizes in bytes. Null on the side that lacks the file. */
  before: number | null;
  after: number | null;
  marks: FileMark[];
  /** Why nobody would read it. */
  generated: 'source map' | 'minified' | null;
}

export interface FileList {
  /** Those with a mark first and the generated ones last, and otherwise by path. */
  changes: FileChange[];
  unchanged: number;
  /** These two are of the second version. */
  leftOut: string[];
  repeated: string[];
}

const MOST_ODD_PATHS = 1000;

/** A bundler puts a hash of the content in a chunk's name, as in `index-B2x9Qk1f.js`. */
const NAME_HASH = /[.-](?![a-z]+\.)[\w-]{8}(?=\.\w+$)|[.-]?\b[\da-f]{8,}\b/g;

/** With no first version, every file of the second counts as added. */
export async function compareFiles(
  before: FileIndex | null,
  after: FileIndex,
  hooks: readonly HookCommand[],
): Promise<FileList> {
  const old = before?.files ?? new Map<string, IndexedFile>();
  const manifest = textOfFile((await contentOf(after, 'package.json')) ?? new Uint8Array());
  const targets = installTargets(hooks, manifest, (path) => after.files.has(path));
  const removed = [...old.values()].filter(({ path }) => !after.files.has(path));
  const forerunnerOf = forerunnersAmong(removed);

  const changes = removed.map(
    ({ path, size }): FileChange => ({
      path,
      change: 'removed',
      before: size,
      after: null,
      marks: [],
      generated: generatedByName(path),
    }),
  );
  for (const file of after.files.values()) {
    const previous = old.get(file.path);
    if (previous && (await haveSameContent(previous, file))) continue;
    changes.push(changeOf(file, previous, previous ?? (await forerunnerOf(file)), targets.get(file.path)));
  }
  const rank = ({ marks, generated }: FileChange): number => (marks.length > 0 ? 0 : generated ? 2 : 1);
  return {
    changes: changes.sort((a, b) => rank(a) - rank(b) || (a.path < b.path ? -1 : 1)),
    unchanged: after.files.size + removed.length - changes.length,
    leftOut: after.leftOut.slice(0, MOST_ODD_PATHS),
    repeated: after.repeated.slice(0, MOST_ODD_PATHS),
  };
}

/** Finds the removed file that a new one replaces: the same one in another folder, or one with another hash. */
function forerunnersAmong(
  removed: readonly IndexedFile[],
): (file: IndexedFile) => Promise<IndexedFile | undefined> {
  const nameAndSize = ({ path, size }: IndexedFile): string => `${path.split('/').at(-1)} ${size}`;
  const unhashed = ({ path }: IndexedFile): string => path.replace(NAME_HASH, '*');
  const moved = new Map(removed.map((file) => [nameAndSize(file), file]));
  const rebuilt = new Map(removed.toSorted((a, b) => a.size - b.size).map((file) => [unhashed(file), file]));
  return async (file) => {
    const twin = moved.get(nameAndSize(file));
    return twin && (await haveSameContent(twin, file)) ? twin : rebuilt.get(unhashed(file));
  };
}

function changeOf(
  file: IndexedFile,
  previous: IndexedFile | undefined,
  forerunner: IndexedFile | undefined,
  hook: string | undefined,
): FileChange {
  const { path } = file;
  const traits = traitsOf(file);
  // Most files have nothing to mark, and then the old one need not be read.
  const isNotable = traits.isExecutable || hasLongLine(traits) || traits.hidden.length > 0;
  const marks = isNotable ? contentMarks(path, forerunner ? traitsOf(forerunner) : null, traits) : [];
  if (hook || path.toLowerCase() === 'binding.gyp')
    marks.unshift({ kind: 'runs-on-install', hook: hook ?? null });
  const looksMinified = marks.length === 0 && hasLongLine(traits) && traits.longest.length > file.size / 10;
  return {
    path,
    change: previous ? 'changed' : 'added',
    before: previous?.size ?? null,
    after: file.size,
    marks,
    generated: generatedByName(path) ?? (looksMinified ? 'minified' : null),
  };
}

function generatedByName(path: string): FileChange['generated'] {
  return isSourceMap(path) ? 'source map' : isNamedMinified(path) ? 'minified' : null;
}
