import { unique } from '@/utils/lib/lists';
import { shortened } from '@/utils/lib/shorten';
import { type Advisory, affects, findingsOf } from '../advisories/advisory';
import { aliasGroups } from '../advisories/aliases';
import { coversMore } from '../advisories/covers-more';
import type { UnusualRelease } from '../flags/table';
import type { Release } from '../package/release';
import { type DownloadLevel, milestoneOf } from './download-level';
import type { ChangeDetail, OwnerRecord, PackageRecord } from './records';

/** What one check found. A part that could not be checked is absent, and leaves the record as it was. */
export interface PackageSnapshot {
  /** Null when npm has no such package. */
  release?: Pick<Release, 'version' | 'deprecated'> | null;
  /** Null when that release was held against its history, and found usual. */
  unusual?: UnusualRelease | null;
  maintainers?: PackageRecord['maintainers'];
  /** The ids of the advisories on any version. If some are new, it has their records and the `earlier` ones. */
  advisories?: { ids: string[]; added: Advisory[]; earlier: Advisory[] };
  downloads?: DownloadLevel;
}

type PartUpdate = [Partial<PackageRecord>, ChangeDetail[]];

const NOTHING: PartUpdate = [{}, []];
const LONGEST_TEXT = 200;
const LONGEST_SIGNAL = 400;
const MOST_NAMED = 20;
const TREND_BEGINS = 0.2;
const TREND_ENDS = 0.1;

export function blankRecord(name: string): PackageRecord {
  return {
    name,
    checkedAt: null,
    latest: null,
    maintainers: null,
    advisories: null,
    weekly: null,
    milestone: null,
    trend: null,
  };
}

export function blankOwner(name: string): OwnerRecord {
  return { name, checkedAt: null, count: null, packages: [], isWhole: false };
}

/** Returns the updated record and what changed. The first snapshot of a part is only a baseline. */
export function detectChanges(
  before: PackageRecord,
  snapshot: PackageSnapshot,
): { record: PackageRecord; news: ChangeDetail[] } {
  const updates = [ofRelease, ofUnusual, ofMaintainers, ofAdvisories, ofMilestone, ofTrend].map((compare) =>
    compare(before, snapshot),
  );
  return {
    record: Object.assign({}, before, ...updates.map(([fields]) => fields)),
    news: updates.flatMap(([, news]) => news),
  };
}

function ofRelease({ latest }: PackageRecord, { release, unusual }: PackageSnapshot): PartUpdate {
  if (release === undefined) return NOTHING;
  if (!release) {
    return [
      { latest: { version: null, deprecated: false } },
      latest?.version ? [{ kind: 'unpublished' }] : [],
    ];
  }
  const { version, deprecated } = release;
  const news: ChangeDetail[] = [];
  if (latest && latest.version !== version && !unusual)
    news.push({ kind: 'release', from: latest.version, to: version });
  if (latest && !latest.deprecated && deprecated) {
    news.push({ kind: 'deprecated', version, message: shortened(deprecated, LONGEST_TEXT) });
  }
  return [{ latest: { version, deprecated: deprecated !== null } }, news];
}

/** This is news at the first check too: a hijack that is under way cannot serve as a baseline. */
function ofUnusual(_: PackageRecord, { release, unusual }: PackageSnapshot): PartUpdate {
  if (!release || unusual === undefined) return NOTHING;
  const judged = { judged: release.version };
  if (!unusual) return [judged, []];
  const signals = unusual.signals.map(({ kind, sentence }) => ({
    kind,
    sentence: shortened(sentence, LONGEST_SIGNAL),
  }));
  return [judged, [{ kind: 'release', from: unusual.lastUsual, to: unusual.version, signals }]];
}

function ofMaintainers(
  { maintainers: before, latest }: PackageRecord,
  { maintainers, release }: PackageSnapshot,
): PartUpdate {
  if (maintainers === undefined) {
    // A new release ends the pause of a large package, also when the hourly check is the one to see it.
    const isDue = before?.source === 'current' && release && release.version !== latest?.version;
    return isDue ? [{ maintainers: { ...before, dueAt: new Date(0).toISOString() } }, []] : NOTHING;
  }
  // Every package has a maintainer, so an empty list only means that the reply left them out.
  if (maintainers?.names.length === 0) return NOTHING;
  if (!maintainers || before?.source !== maintainers.source) return [{ maintainers }, []];
  const added = without(maintainers.names, before.names).slice(0, MOST_NAMED);
  const removed = without(before.names, maintainers.names).slice(0, MOST_NAMED);
  return [
    { maintainers },
    added.length + removed.length > 0 ? [{ kind: 'maintainers', added, removed }] : [],
  ];
}

function ofAdvisories(
  { name, advisories: known }: PackageRecord,
  { advisories, release }: PackageSnapshot,
): PartUpdate {
  if (!advisories || !release) return NOTHING;
  const { ids, added, earlier } = advisories;
  // An id without its record stays unknown, so that the next check asks for the record again.
  const unread = added.flatMap(({ id, isUnread }) => (isUnread ? id : []));
  const fields = { advisories: unique([...(known ?? []), ...without(ids, unread)]) };
  const news = aliasGroups([...added, ...earlier]).flatMap((group) => {
    const told = group.filter(({ id }) => known?.includes(id));
    const untold = group.filter(
      (record) => !record.withdrawn && !told.includes(record) && saysMore(record, told, name),
    );
    return findingsOf(untold, name, release.version, group).map(
      ({ id, summary, severity, malicious }): ChangeDetail => ({
        kind: 'advisory',
        id,
        summary: summary && shortened(summary, LONGEST_TEXT),
        severity,
        malicious,
        affects: untold.some((record) => affects(record, name, release.version)) ? release.version : null,
      }),
    );
  });
  // At the first check, only malware on the latest version is news.
  return [
    fields,
    known ? news : news.filter((item) => item.kind === 'advisory' && item.malicious && item.affects),
  ];
}

/** Another record of a known flaw is news if it covers more versions, or is the first to call it malware. */
function saysMore(record: Advisory, told: readonly Advisory[], name: string): boolean {
  if (told.length === 0) return true;
  const wasMalware = told.some(({ malicious, isMalwareByAlias }) => malicious && !isMalwareByAlias);
  return (record.malicious && !record.isMalwareByAlias && !wasMalware) || coversMore(record, told, name);
}

function ofMilestone({ milestone }: PackageRecord, { downloads }: PackageSnapshot): PartUpdate {
  if (!downloads) return NOTHING;
  const { weekly, bestWeek, ordinaryWeek } = downloads;
  // The baseline is the best week. Otherwise, recovering from a quiet week would count as a milestone.
  if (milestone === null)
    return [{ weekly, milestone: bestWeek === null ? null : milestoneOf(bestWeek) }, []];
  const reached = milestoneOf(ordinaryWeek ?? 0);
  return reached > milestone
    ? [{ weekly, milestone: reached }, [{ kind: 'milestone', weekly: reached }]]
    : [{ weekly }, []];
}

function ofTrend({ trend: before }: PackageRecord, { downloads }: PackageSnapshot): PartUpdate {
  const change = downloads?.change ?? null;
  if (change === null) return NOTHING;
  const direction = change > 0 ? 'rising' : 'falling';
  // A trend ends at a lower threshold than it begins (hysteresis), so a borderline one is reported once.
  const trend = Math.abs(change) >= (before === direction ? TREND_ENDS : TREND_BEGINS) ? direction : 'steady';
  const hasTurned = before !== null && trend !== before && trend !== 'steady';
  return [{ trend }, hasTurned ? [{ kind: 'trend', change }] : []];
}

/** The packages that an owner gained and lost. */
export function ownerNews(before: OwnerRecord, after: OwnerRecord): { name: string; news: ChangeDetail }[] {
  if (!before.isWhole || !after.isWhole) return [];
  return [
    ...without(after.packages, before.packages).map((name) => ({ name, news: { kind: 'joined' as const } })),
    ...without(before.packages, after.packages).map((name) => ({ name, news: { kind: 'left' as const } })),
  ];
}

function without(names: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return names.filter((name) => !known.has(name));
}
