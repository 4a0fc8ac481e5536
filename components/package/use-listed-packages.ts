import { useLayoutEffect, useState } from 'preact/hooks';
import { isPackageName } from '@/utils/domain/package/names';
import { watchPage } from '@/utils/page/navigation';
import { type ListedLink, npmListedLinks } from '@/utils/page/npm/anchors';
import { type FiguresByName, useRowFigures } from '../downloads/use-row-figures';
import { useOnScreen } from '../hooks/use-on-screen';
import { type FactsBySpec, useLatestFacts } from './use-row-facts';

export interface ListedPackages {
  rows: ListedLink[];
  figures: FiguresByName;
  facts: FactsBySpec;
}

/** The packages that an npm page lists, with their figures and flags as they scroll into view. */
export function useListedPackages(mayAsk: boolean, countsAll = false): ListedPackages {
  const rows = usePageRows();
  const onScreen = useOnScreen(() => rows.map(({ link, name }) => [link, name]), rows, '100px');
  const names = mayAsk ? rows.map(({ name }) => name) : [];
  return {
    rows,
    figures: useRowFigures(onScreen ? names : [], countsAll ? undefined : onScreen),
    facts: useLatestFacts(names, onScreen),
  };
}

function usePageRows(): ListedLink[] {
  const [rows, setRows] = useState<ListedLink[]>([]);
  useLayoutEffect(() => {
    const read = (): void => {
      const found = npmListedLinks().filter(({ name }) => isPackageName(name));
      const isAt = ({ name, link }: ListedLink, index: number): boolean =>
        found[index]?.name === name && found[index].link === link;
      setRows((known) => (known.length === found.length && known.every(isAt) ? known : found));
    };
    // A page may give a row to another package by changing its link and its text alone.
    const relinked = new MutationObserver(read);
    relinked.observe(document, { subtree: true, attributeFilter: ['href'] });
    const stop = watchPage(read);
    return () => {
      relinked.disconnect();
      stop();
    };
  }, []);
  return rows;
}
