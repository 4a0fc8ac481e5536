import { unique } from '@/utils/lib/lists';
import { lookalikeFlag } from '../flags/flags';
import { lookalikeOf } from '../package/similar-names';
import type { NpmContext } from '../pull/rows';
import { privateHostsOf } from '../registry/private-hosts';
import { settingsIn, UNKNOWN_REGISTRY } from '../registry/registries';
import type { FoundFile } from '../registry/settings-files';
import { joinPath } from '../sites/github-pages';
import { compareVersions } from '../versions/versions';
import { LockfileGraph } from './graph';
import { lookupOf, readLockedProject } from './locked-project';
import type { LockedRow, LockfileContent, LockfileText } from './locked-row';

/** Every package of a lockfile, by name, with why it is there. Throws `UnreadableFile`. */
export function lockedContentOf(
  file: LockfileText,
  files: readonly FoundFile[],
  npm: NpmContext,
): LockfileContent {
  const { root, lockfile, declarations, versions } = readLockedProject(file, files);
  const graph = new LockfileGraph(lockfile, declarations);
  const settings = settingsIn(files);
  const { hostOf, lockedFromNpm } = privateHostsOf([{ folder: root, settings }], [lockfile], npm.registry);
  const popular = new Set(npm.popular);

  const rows = versions.map((version): LockedRow => {
    const { id, main, copies } = version;
    const { name, source } = main;
    const uses = copies.flatMap((copy) => copy.uses);
    const workspaces = unique(uses.flatMap(({ workspace }) => workspace || [])).sort();
    const folders = workspaces.map((folder) => joinPath(root, folder));
    const lookup = lookupOf(version, hostOf(name, folders), npm);
    const famous = lookup.entry && !popular.has(name) ? lookalikeOf(name, npm.popular) : null;
    const isVersioned = source === 'registry' || source === 'jsr';
    return {
      id,
      name,
      text: (isVersioned ? main.version : (main.resolved ?? main.version)) ?? '',
      source,
      ...lookup,
      aliases: unique(copies.flatMap(({ aliases }) => aliases)),
      isDirect: copies.some(({ direct }) => direct),
      workspaces,
      path: graph
        .pathTo(copies)
        .slice(0, -1)
        .map((above) => above.name),
      via: graph.viaOf(copies),
      isDevOnly: graph.isDevOnly(copies) ?? null,
      flags: famous ? [lookalikeFlag(famous)] : [],
    };
  });

  const isWithheld = rows.some(({ privateRegistry }) => privateRegistry === UNKNOWN_REGISTRY);
  const doubtful = rows.filter(({ name, entry }) => entry && !popular.has(name) && !lockedFromNpm.has(name));
  return {
    rows: rows.sort((a, b) => a.name.localeCompare(b.name, 'en') || compareVersions(a.text, b.text)),
    problems: isWithheld
      ? settings.flatMap(({ path, problem }) => (problem ? { path, message: problem } : []))
      : [],
    doubtfulFolders: unique(doubtful.flatMap(({ workspaces }) => workspaces)).map((folder) =>
      joinPath(root, folder),
    ),
  };
}
