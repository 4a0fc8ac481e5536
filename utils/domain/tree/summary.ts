import { pathIn } from '@/utils/lib/graph';
import { sum, unique } from '@/utils/lib/lists';
import { type Finding, SEVERITIES } from '../advisories/advisory';
import { type Flag, gravestFirst, weightOf } from '../flags/table';
import type { VersionKey } from '../package/release';
import { compareVersions } from '../versions/versions';
import { type LicenceGroup, licenceGroupsOf } from './licences';
import { idOf, type Tree, type Unresolved } from './model';

const MOST_LARGEST = 7;

export interface InstallTotals {
  /** Distinct versions, besides the package itself. */
  dependencies: number;
  /** Unpacked, itself included. Null when no package has a size. */
  bytes: number | null;
  /** How many packages have no size on the registry. */
  unsized: number;
  /** Some packages are missing from the count. */
  isCountPartial: boolean;
  isSizePartial: boolean;
}

export interface TreeSummary extends InstallTotals, Pick<Tree, 'isCut' | 'source'> {
  unresolved: Unresolved[];
  /** The packages that take the most space, each with all its versions. */
  largest: { name: string; versions: string[]; bytes: number }[];
  /** The most wasteful first. */
  repeated: { name: string; versions: string[] }[];
  licences: LicenceGroup[];
}

export interface FlaggedPackage extends VersionKey {
  flags: Flag[];
  /** The packages between the root and this one. It is empty for a direct dependency. */
  path: VersionKey[];
}

export interface TreeChecks {
  /** The gravest first. The root is not among them. */
  flagged: FlaggedPackage[];
  /** Null until OSV has answered for every package. */
  advisories: { count: number; hasMalware: boolean } | null;
  /** How many recent releases have not been held against their history. */
  uncheckedHistories: number;
}

/** What is known of one version of the tree. */
export interface CheckedVersion {
  flags: Flag[];
  findings: Finding[] | null;
  isHistoryChecked: boolean;
}

export function totalsOf({ nodes, isCut }: Tree): InstallTotals {
  const all = [...nodes.keys()];
  const sizes = all.flatMap(({ release }) => release.unpackedSize ?? []);
  const gaps = all.flatMap(({ unresolved }) => unresolved);
  const unsized = all.length - sizes.length;
  return {
    dependencies: all.length - 1,
    bytes: sizes.length > 0 ? sum(sizes) : null,
    unsized,
    isCountPartial: isCut || gaps.length > 0,
    // A bundled package lies inside the tarball that brings it, so its bytes are counted.
    isSizePartial: isCut || unsized > 0 || gaps.some(({ why }) => why !== 'bundled'),
  };
}

export function treeSummaryOf(tree: Tree): TreeSummary {
  const nodes = [...tree.nodes.keys()];
  const releases = nodes.map(({ release }) => release);
  const byName = new Map<string, TreeSummary['largest'][number]>();
  for (const { name, version, unpackedSize } of releases) {
    const { versions = [], bytes = 0 } = byName.get(name) ?? {};
    const all = [...versions, version].sort(compareVersions);
    byName.set(name, { name, versions: all, bytes: bytes + (unpackedSize ?? 0) });
  }
  const bySize = [...byName.values()].sort((a, b) => b.bytes - a.bytes);
  const sized = bySize.filter(({ bytes }) => bytes > 0);
  const gaps = nodes.flatMap(({ unresolved }) => unresolved);
  return {
    ...totalsOf(tree),
    isCut: tree.isCut,
    source: tree.source,
    unresolved: [...new Map(gaps.map((gap) => [`${gap.why} ${gap.name}`, gap])).values()],
    // A rest of one package would take a row too.
    largest: sized.length === MOST_LARGEST + 1 ? sized : sized.slice(0, MOST_LARGEST),
    repeated: bySize.flatMap(({ name, versions }) => (versions.length > 1 ? { name, versions } : [])),
    licences: licenceGroupsOf(releases),
  };
}

/** `checked` is by `idOf`. A version that it lacks counts as not checked. */
export function treeChecksOf({ nodes }: Tree, checked: ReadonlyMap<string, CheckedVersion>): TreeChecks {
  const rows = [...nodes.keys()].slice(1).map((node) => ({ node, ...checked.get(idOf(node.release)) }));
  const flagged = rows.flatMap(({ node, flags = [] }): FlaggedPackage | [] => {
    if (flags.length === 0) return [];
    const path = pathIn(nodes, node).map(({ release: { name, version } }) => ({ name, version }));
    return { name: node.release.name, version: node.release.version, flags, path: path.slice(1, -1) };
  });
  const found = rows.flatMap(({ findings }) => findings ?? []);
  const gravest = ({ flags }: FlaggedPackage): number => weightOf(gravestFirst(flags).slice(0, 1));
  const severity = (row: FlaggedPackage): number => {
    const worst = checked.get(idOf(row))?.findings?.[0]?.severity;
    return worst ? SEVERITIES.indexOf(worst) : -1;
  };
  return {
    flagged: flagged.sort(
      (a, b) => gravest(b) - gravest(a) || severity(b) - severity(a) || weightOf(b.flags) - weightOf(a.flags),
    ),
    advisories: rows.every(({ findings }) => findings)
      ? {
          count: unique(found.map(({ id }) => id)).length,
          hasMalware: found.some(({ malicious }) => malicious),
        }
      : null,
    uncheckedHistories: rows.filter(({ isHistoryChecked }) => !isHistoryChecked).length,
  };
}
