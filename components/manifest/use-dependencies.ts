import { useMemo } from 'preact/hooks';
import { type DependencyEntry, lagOf, type ManifestRow, outdatedFlag } from '@/utils/domain/manifest/rows';
import { unique } from '@/utils/lib/lists';
import type { PackageSpec } from '@/utils/protocol/package';
import { type FiguresByName, useRowFigures } from '../downloads/use-row-figures';
import type { LoadState } from '../hooks/use-answer';
import { combineLoads, useAnswer } from '../hooks/use-answer';
import { useLockedChecks } from '../lockfile/use-locked-checks';
import { useRowFacts } from '../package/use-row-facts';
import { useLatestReleases } from '../repository/use-latest-releases';

export interface Dependencies {
  rows: ManifestRow[];
  /** The registry and the advisories. */
  checks: LoadState;
  downloads: FiguresByName;
}

/** Which rows need their downloads: none while the widget is closed. */
export type DownloadsWanted = 'none' | 'visible' | 'all';

/** The rows on screen are asked for first. */
export function useDependencies(
  entries: readonly DependencyEntry[],
  visible: ReadonlySet<string>,
  wanted: DownloadsWanted,
): Dependencies {
  const names = useMemo(() => unique(entries.flatMap(({ target }) => target?.name ?? [])), [entries]);
  const locks = useMemo(() => entries.flatMap(({ locked }) => locked ?? []), [entries]);
  const ranges = entries.flatMap(({ target, locked }) => (target && !locked ? target : []));
  const visibleFirst = (specs: PackageSpec[]): PackageSpec[] =>
    specs.sort((a, b) => Number(visible.has(b.name)) - Number(visible.has(a.name)));
  const facts = useRowFacts(visibleFirst(ranges.map(({ name, range }) => ({ name, version: range }))));
  const lockedChecks = useLockedChecks(locks, locks);

  // Resolving a range reads `latest` as well, so these cost no request of their own.
  const latest = useLatestReleases(visibleFirst(names.map((name) => ({ name, version: null }))));
  const replacements = new Map(useAnswer('replacements', wanted === 'none' ? undefined : { names }).data);
  const downloads = useRowFigures(wanted === 'none' ? [] : names, wanted === 'all' ? undefined : visible);

  const rows = entries.map((written): ManifestRow => {
    const verdict = written.locked ? lockedChecks.verdictOf(written.locked) : undefined;
    const entry = verdict?.isForeign
      ? { ...written, target: null, locked: null, privateRegistry: written.locked?.mirror ?? null }
      : written;
    const { target, locked } = entry;
    const checked = target && !locked ? facts.get({ name: target.name, version: target.range }) : undefined;
    const compared = target && latest.get({ name: target.name, version: null });
    const known = locked ? verdict : checked?.value;
    const newest = compared?.value === null ? null : compared?.value?.version;
    const lag = known?.release && newest ? lagOf(known.release.version, newest) : null;
    return {
      ...entry,
      release: known?.release,
      latest: newest,
      lag,
      flags: [...(known?.flags ?? []), ...(lag && newest ? [outdatedFlag(lag, newest)] : [])],
      hasAdvisoryCheck: Boolean(known?.findings),
      lacksHistory: known?.isHistoryChecked === false,
      isOld: Boolean(verdict?.isOld) || checked?.status === 'old' || compared?.status === 'old',
      figures: target ? downloads.get(target.name).value : undefined,
      replacement: target ? replacements.get(target.name) : undefined,
    };
  });

  return {
    rows,
    downloads,
    checks: combineLoads(facts, lockedChecks.registry, latest, lockedChecks.advisories),
  };
}
