import { folderMatcher, normalizeFolder } from './glob';

/** Tells whether a folder, relative to the root, is one of the workspaces that the patterns name. */
export function workspaceMatcher(patterns: readonly string[]): (folder: string) => boolean {
  const included: ((folder: string) => boolean)[] = [];
  // Large monorepos can list every folder by name.
  const named = new Set<string>();
  let excluded: typeof included = [];
  for (const pattern of patterns) {
    const marks = /^!*(?!\()/.exec(pattern)?.[0].length ?? 0;
    const glob = pattern.slice(marks).replace(/\/package\.json$/, '');
    if (marks % 2 === 1) {
      excluded.push(folderMatcher(glob));
    } else {
      if (/[*?[{(]/.test(glob)) included.push(folderMatcher(glob));
      else named.add(normalizeFolder(glob));
      // As in npm, naming an excluded folder again lifts the exclusion.
      excluded = excluded.filter((excludes) => !excludes(glob));
    }
  }
  return (folder) =>
    !/(?:^|\/)(?:node_modules|bower_components)(?:\/|$)/.test(folder) &&
    (named.has(folder) || included.some((includes) => includes(folder))) &&
    !excluded.some((excludes) => excludes(folder));
}

/** The sorted workspace folders among file paths, which are relative to the root. The root itself is left out. */
export function findWorkspaces(patterns: readonly string[], filePaths: readonly string[]): string[] {
  const folders = filePaths
    .filter((path) => path.endsWith('/package.json'))
    .map((path) => normalizeFolder(path.slice(0, -'package.json'.length)))
    .filter((folder) => folder !== '');
  return [...new Set(folders)].filter(workspaceMatcher(patterns)).sort();
}
