import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { FileList } from '@/utils/domain/diff/compare-files';
import { FILE_GROUPS, filesMatching, isInGroup, pathsToUnfold } from '@/utils/domain/diff/file-choice';
import { formatCount, plural } from '@/utils/lib/format';
import { useRoute } from '../hooks/use-route';
import { Choice } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { FileEntries } from './FileEntries';
import type { Browsing } from './FileEntry';
import { namedPaths } from './file-text';
import type { OpenFile } from './load-files';

interface Props {
  list: FileList;
  open: OpenFile;
  isAlone: boolean;
}

const TITLES = { all: 'All', marked: 'Marked', added: 'Added', changed: 'Changed', removed: 'Removed' };

/** The list of files with its filter. The filter and the last opened file are kept in the address. */
export function FileBrowser({ list, open, isAlone }: Props): JSX.Element {
  const route = useRoute();
  const latestRoute = useRef(route);
  latestRoute.current = route;
  const { changes, unchanged, leftOut, repeated } = list;
  const { filter = '', show, file } = route.params;

  // Thousands of rows must not draw again when the address changes, so they share one object that never does.
  const [browsing] = useState<Browsing>(() => ({
    isAlone,
    open,
    unfolded: new Set([...(isAlone ? [] : pathsToUnfold(changes)), ...(file ? [file] : [])]),
    scrollTo: file,
    onToggle(path, isOpen) {
      const { amend, params } = latestRoute.current;
      if (isOpen || params.file === path) amend({ file: isOpen ? path : null });
    },
  }));
  const groups = useMemo(
    () =>
      FILE_GROUPS.map((name) => ({
        name,
        count: changes.filter((each) => isInGroup(each, name)).length,
      })).filter(({ name, count }) => count > 0 && !(isAlone && name === 'added')),
    [changes],
  );
  const group = groups.find(({ name }) => name === show)?.name ?? 'all';
  const shown = useMemo(() => filesMatching(changes, group, filter), [changes, group, filter]);
  const isAbsent = file !== undefined && !changes.some(({ path }) => path === file);

  const total = isAlone
    ? plural(changes.length, 'file')
    : `${plural(changes.length, 'file differs', 'files differ')}, and ${plural(unchanged, 'is', 'are')} the same`;
  return (
    <>
      {changes.length > 0 && (
        <div class="controls diff-filter">
          <input
            type="search"
            aria-label="Filter the files by path"
            placeholder="Filter by path"
            value={filter}
            spellcheck={false}
            onInput={(event) => route.amend({ filter: event.currentTarget.value || null })}
          />
          {groups.length > 1 && (
            <Choice
              label="Files to show"
              options={groups.map(({ name, count }) => [name, `${TITLES[name]} ${formatCount(count)}`])}
              value={group}
              onChange={(name) => route.amend({ show: name === 'all' ? null : name })}
            />
          )}
          <span class="muted" role="status">
            {shown.length < changes.length
              ? `${formatCount(shown.length)} of ${plural(changes.length, 'file')}`
              : total}
          </span>
        </div>
      )}
      {changes.length === 0 && (
        <p class="muted">{isAlone ? 'The tarball holds no file.' : 'No file differs.'}</p>
      )}
      {isAbsent && <Footnote>{namedPaths([file])} is not among these files.</Footnote>}
      {repeated.length > 0 && (
        <Footnote>
          The tarball holds {namedPaths(repeated)} more than once. npm installs the last copy, which is the
          one shown.
        </Footnote>
      )}
      {leftOut.length > 0 && (
        <Footnote>
          Left out, since npm installs no link and nothing outside the package: {namedPaths(leftOut)}.
        </Footnote>
      )}
      {changes.length > 0 && shown.length === 0 && <p class="muted">No path matches the filter.</p>}
      <FileEntries key={`${group} ${filter}`} files={shown} browsing={browsing} />
    </>
  );
}
