import { useMemo } from 'preact/hooks';
import { type DependencyEntry, lagOf, type ManifestRow, outdatedFlag } from '@/utils/domain/manifest/rows';
import { unique } from '@/utils/lib/lists';
import type { PackageSpec } from '@/utils/protocol/package';
import { type FiguresByName, useRowFigures } from '../downloads/use-row-figures';
import type { LoadState } from '../hooks/use-answer';
import { combineLoads, useAnswer } from '../hooks/use-answer';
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
  const targets = entries.flatMap(({ target }) => target ?? []);
  const names = useMemo(() => unique(targets.map(({ name }) => name)), [entries]);
  const visibleFirst = (specs: PackageSpec[]): PackageSpec[] =>
    specs.sort((a, b) => Number(visible.has(b.name)) - Number(visible.has(a.name)));
  const facts = useRowFacts(visibleFirst(targets.map(({ name, range }) => ({ name, version: range }))));

  // Resolving a range reads `latest` as well, so these cost no request of their own.
  const latest = useLatestReleases(visibleFirst(names.map((name) => ({ name, version: null }))));
  const replacements = new Map(useAnswer('replacements', wanted === 'none' ? undefined : { names }).data);
  const downloads = useRowFigures(wanted === 'none' ? [] : names, wanted === 'all' ? undefined : visible);

  const rows = entries.map((entry): ManifestRow => {
    const { target } = entry;
    const checked = target && facts.get({ name: target.name, version: target.range });
    const compared = target && latest.get({ name: target.name, version: null });
    const known = checked?.value;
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
      isOld: checked?.status === 'old' || compared?.status === 'old',
      figures: target ? downloads.get(target.name).value : undefined,
      replacement: target ? replacements.get(target.name) : undefined,
    };
  });

  return { rows, downloads, checks: combineLoads(facts, latest) };
}
