import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { FileChange } from '@/utils/domain/diff/compare-files';
import { chunks } from '@/utils/lib/lists';
import { ShowMore, usePaging } from '../ui/paging';
import { type Browsing, FileEntry } from './FileEntry';

const BATCH = 40;
const PAGE = 5000;

interface Props {
  files: readonly FileChange[];
  browsing: Browsing;
}

/** Draws a batch of rows in each task, so that a long list never holds up the page. Give each list a new `key`. */
export function FileEntries({ files, browsing }: Props): JSX.Element {
  const [first] = useState(() =>
    Math.max(PAGE, files.findIndex(({ path }) => path === browsing.scrollTo) + 1),
  );
  const paging = usePaging(files, first, PAGE);
  const batches = chunks(paging.shown, BATCH);
  const [drawn, setDrawn] = useState(1);
  useEffect(() => {
    if (drawn >= batches.length) return;
    const timer = setTimeout(() => setDrawn(drawn + 1));
    return () => clearTimeout(timer);
  }, [drawn, batches.length]);

  return (
    <>
      <div class="diff-files" aria-busy={drawn < batches.length}>
        {batches.slice(0, drawn).map((batch, index) => (
          <Batch key={index} files={batch} browsing={browsing} />
        ))}
      </div>
      {drawn >= batches.length && <ShowMore of={paging} />}
    </>
  );
}

function Batch({ files, browsing }: Props): JSX.Element {
  return useMemo(
    () => (
      <div class="diff-batch" style={{ '--diff-rows': files.length }}>
        {files.map((file) => (
          <FileEntry key={file.path} file={file} browsing={browsing} />
        ))}
      </div>
    ),
    [files.length],
  );
}
