import { sum } from '@/utils/lib/lists';
import type { Advisory } from '../advisories/advisory';
import type { DistTag, PackageHistory } from '../package/release';
import { SHARE_FLOOR, totalOf, type VersionCount } from './exposure';
import { type Risk, rateVersions } from './risk';
import { isPrerelease, majorOf, previousAt } from './versions';

export interface VersionLeaf extends Risk {
  version: string;
  published: string | null;
  /** Last week's downloads. It is also 0 when npm has no counts: see `VersionTree.total`. */
  downloads: number;
  isPrerelease: boolean;
  /** Still downloaded, but no longer in the registry. */
  isRemoved: boolean;
  /** Null for the first version, and for a removed one. */
  previous: string | null;
  /** Why it is an unusual release, if it is one. */
  unusual: string | null;
}

/** A major or a minor, such as `2.x` or `2.3.x`. */
interface VersionLine {
  label: string;
  downloads: number;
  /** Highest first. */
  children: VersionNode[];
}

export type VersionNode = VersionLeaf | VersionLine;

export interface VersionTree {
  /** `latest` first, then the most recently published. */
  tags: (DistTag & { published: string | null })[];
  /** Highest first. */
  majors: VersionLine[];
  /** How many versions the registry lists. */
  listed: number;
  /** Last week's downloads of all versions. Null without counts. */
  total: number | null;
  /** There are so few downloads that most come from mirrors. */
  isNoise: boolean;
}

export function versionTreeOf(
  history: Pick<PackageHistory, 'name' | 'versions' | 'distTags'>,
  counts: readonly VersionCount[] | null,
  advisories: readonly Advisory[],
  unusual: ReadonlyMap<string, string> = new Map(),
): VersionTree {
  const counted = (counts ?? []).filter(({ downloads }) => downloads > 0);
  const downloadsOf = new Map(counted.map(({ version, downloads }) => [version, downloads]));
  const previous = new Map(
    history.versions.map(({ version }, index) => [version, previousAt(history.versions, index)?.version]),
  );
  const leaves = rateVersions(history.name, history.versions, [...downloadsOf.keys()], advisories)
    .reverse()
    .map(
      ({ facts, ...rated }): VersionLeaf => ({
        ...rated,
        published: facts?.published ?? null,
        downloads: downloadsOf.get(rated.version) ?? 0,
        isPrerelease: isPrerelease(rated.version),
        isRemoved: facts === null,
        previous: previous.get(rated.version) ?? null,
        unusual: unusual.get(rated.version) ?? null,
      }),
    );

  const dates = new Map(history.versions.map(({ version, published }) => [version, published]));
  const tags = history.distTags
    .map((tag) => ({ ...tag, published: dates.get(tag.version) ?? null }))
    .sort(
      (a, b) =>
        Number(b.tag === 'latest') - Number(a.tag === 'latest') ||
        (b.published ?? '').localeCompare(a.published ?? ''),
    );
  const total = counts && totalOf(counts);
  return {
    tags,
    // Below 1.0, each minor counts as a major, so its children are versions and not minors.
    majors: linesOf(leaves, majorOf, (own, major) => (major.startsWith('0.') ? own : linesOf(own, minorOf))),
    listed: history.versions.length,
    total,
    isNoise: total !== null && total < SHARE_FLOOR,
  };
}

function minorOf(version: string): string {
  return version.split('.', 2).join('.');
}

function linesOf(
  leaves: VersionLeaf[],
  lineOf: (version: string) => string,
  childrenOf: (own: VersionLeaf[], line: string) => VersionNode[] = (own) => own,
): VersionLine[] {
  return [...Map.groupBy(leaves, ({ version }) => lineOf(version))].map(([line, own]) => ({
    label: `${line}.x`,
    downloads: sum(own.map(({ downloads }) => downloads)),
    children: childrenOf(own, line),
  }));
}
