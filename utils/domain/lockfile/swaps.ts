import type { DraftChange, PackageState, ProjectState, Swap } from './change';
import { copyDraft } from './lock-changes';
import { lockedVersionId, type Releases } from './locked-versions';
import type { LockedPackage, Redirect } from './model';
import { parentId } from './package-list';
import { redirectOf, UNKNOWN_WORKSPACE } from './redirects';

const pairOf = ({ key, name }: Redirect): string => `${key}\0${name ?? ''}`;

/**
 * Marks the rows of entries that fetch something else than they stand for: another package, another version,
 * or a file in place of the registry's tarball. Such an entry gets a row even if its tarball was locked before.
 */
export function withSwaps(
  drafts: DraftChange[],
  before: ProjectState,
  after: ProjectState,
  old: Releases,
): DraftChange[] {
  let asked: Set<string> | undefined;
  const isAsked = (key: string, name?: string): boolean => {
    asked ??= askedFor(before, after);
    return asked.has(pairOf({ key })) || asked.has(pairOf({ key, name }));
  };

  let rows = drafts.map((row) => {
    const key = row.alias ?? row.name;
    const leftRegistry = row.from?.source === 'registry' && row.to?.source !== 'registry' && row.to?.resolved;
    return leftRegistry && !isAsked(key) ? { ...row, swap: { key } } : row;
  });
  for (const [locked, swap] of [...newSwaps(before, after), ...lostAliases(before, after)]) {
    if (isAsked(swap.key, swap.version ? undefined : locked.name)) continue;
    rows = withSwap(rows, locked, swap, old);
  }
  return rows;
}

function withSwap(rows: DraftChange[], locked: LockedPackage, swap: Swap, old: Releases): DraftChange[] {
  const idOf = (name: string, state?: PackageState): string | undefined =>
    state && lockedVersionId(name, state);
  const alias = swap.key === locked.name ? undefined : swap.key;
  const own = rows.filter(
    ({ name, to, swap: other }) => !other && idOf(name, to) === idOf(locked.name, locked),
  );
  const row = own.find((one) => one.alias === alias) ?? own.find((one) => !one.direct);
  if (row && !row.isOtherCopy) return rows.map((one) => (one === row ? { ...row, alias, swap } : one));

  // The tarball was locked before, so the row starts from the version that the entry states.
  const statedId = lockedVersionId(locked.name, { source: 'registry', version: swap.version });
  const uses = locked.uses.filter(({ key }) => key === swap.key);
  const draft = copyDraft(old.get(statedId)?.main, { ...locked, uses, direct: uses.length > 0 });
  const others = rows.filter((one) => one !== row && (one.to || idOf(one.name, one.from) !== statedId));
  return [...others, { ...draft, alias, swap }];
}

/** The entries that the change makes differ from their key or their stated version. */
function newSwaps(before: ProjectState, after: ProjectState): [LockedPackage, Swap][] {
  const swapsIn = ({ lockfile }: ProjectState): [LockedPackage, Swap][] =>
    (lockfile?.packages ?? [])
      .filter(({ aliases, statedVersion }) => aliases.length > 0 || statedVersion)
      .flatMap((locked) => {
        if (locked.source !== 'registry') return [];
        const swaps: Swap[] = locked.aliases.map((key) => ({ key }));
        if (locked.statedVersion) swaps.push({ key: locked.name, version: locked.statedVersion });
        return swaps.map((swap): [LockedPackage, Swap] => [locked, swap]);
      });
  const idOf = ([{ name, version }, swap]: [LockedPackage, Swap]): string =>
    [swap.key, name, swap.version, swap.version && version].join('\0');
  const known = new Set(swapsIn(before).map(idOf));
  return swapsIn(after).filter((swap) => !known.has(idOf(swap)));
}

/** An alias that is still asked for, but whose entry now fetches the package that has the alias's own name. */
function lostAliases(before: ProjectState, after: ProjectState): [LockedPackage, Swap][] {
  const [old = [], packages = []] = [before.lockfile?.packages, after.lockfile?.packages];
  const installedAs = (list: LockedPackage[]): Set<string> =>
    new Set(list.flatMap(({ name, aliases }) => aliases.map((key) => pairOf({ key, name }))));
  const lost = installedAs(old).difference(installedAs(packages));
  if (lost.size === 0) return [];
  const unmet = [...declaredRedirects(after), ...(after.lockfile?.redirects ?? [])].filter((redirect) =>
    lost.has(pairOf(redirect)),
  );
  const keys = new Set(unmet.map(({ key }) => key)).difference(new Set(old.map(({ name }) => name)));
  return packages.filter(({ name }) => keys.has(name)).map((locked) => [locked, { key: locked.name }]);
}

/** The aliases, addresses and paths that somebody asks for, by `pairOf`. */
function askedFor(before: ProjectState, after: ProjectState): Set<string> {
  const { lockfile, manifests, catalogs } = after;
  const root = manifests?.get('');
  const written = [
    ...(root?.overrides ?? []),
    ...[...(catalogs ?? []), ...(root?.catalogs ?? [])].flatMap(([, specs]) =>
      [...specs].map(([key, text]) => ({ key, text })),
    ),
  ];

  // The lockfile's word does not count against a manifest. Nor can a published version change what it asks for.
  const oldParents = new Set(
    before.lockfile?.packages.filter(({ source }) => source === 'registry').map(parentId),
  );
  const oldRedirects = new Set(before.lockfile?.redirects.map(pairOf));
  const oldWorkspaces = new Set([
    UNKNOWN_WORKSPACE,
    ...(before.lockfile?.workspaces ?? []).map(({ folder }) => folder),
  ]);
  const isSwitch = before.lockfile?.format !== lockfile?.format;
  const isCredible = (redirect: Redirect): boolean => {
    const { parent, workspace } = redirect;
    if (workspace !== undefined && manifests?.has(workspace)) return false;
    if (isSwitch || oldRedirects.has(pairOf(redirect))) return true;
    // A manifest that was not given is unchanged, so it asks for nothing new.
    if (workspace !== undefined) return !oldWorkspaces.has(workspace);
    return parent === undefined || !oldParents.has(parent);
  };
  const redirects = [
    ...declaredRedirects(after),
    ...written.flatMap(({ key, text }) => redirectOf(key, text) ?? []),
    ...(lockfile?.redirects.filter(isCredible) ?? []),
  ];
  return new Set(redirects.map(pairOf));
}

function declaredRedirects({ manifests }: ProjectState): Redirect[] {
  return [...(manifests?.values() ?? [])]
    .flatMap(({ dependencies }) => dependencies)
    .flatMap(({ key, text, spec }) => redirectOf(key, text, spec) ?? []);
}
