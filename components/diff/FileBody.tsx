import type { JSX } from 'preact';
import type { FileChange } from '@/utils/domain/diff/compare-files';
import type { FileDiff } from '@/utils/domain/diff/file-diff';
import { appUrl, currentParams } from '@/utils/protocol/app-url';
import { useAnswer } from '../hooks/use-answer';
import { Skeleton } from '../ui/figures';
import { Icon } from '../ui/Icon';
import { FailureNotice } from '../ui/states';
import { DiffLines } from './DiffLines';
import { describeDiff, describeMark, visiblePath } from './file-text';
import type { OpenFile } from './load-files';

interface Props {
  file: FileChange;
  open: OpenFile;
  isAlone: boolean;
}

/** An unfolded file: why it is marked, and its lines. */
export function FileBody({ file, open, isAlone }: Props): JSX.Element {
  const { path, marks } = file;
  const diff = useAnswer(open, path);
  const { data } = diff;
  return (
    <div class="diff-body">
      {marks.map((mark) => (
        <p key={mark.kind} class="notice warning">
          <Icon name="warning" />
          <span>{describeMark(mark, isAlone)}</span>
        </p>
      ))}
      <FailureNotice of={diff} lead="This file is not shown." />
      <div class="diff-summary">
        <span class="muted">
          {data ? summaryOf(data, isAlone) : !diff.failure && <Skeleton width={24} />}
        </span>
        <a
          href={appUrl({ q: currentParams().q ?? '', file: path })}
          aria-label={`Link to this file, ${visiblePath(path)}`}
        >
          Link to this file
        </a>
      </div>
      {data?.kind === 'text' && data.runs.length > 0 && (
        <DiffLines file={file} diff={data} isAlone={isAlone} />
      )}
    </div>
  );
}

function summaryOf(diff: FileDiff, isAlone: boolean): string {
  if (diff.kind === 'text') return describeDiff(diff, isAlone);
  return diff.kind === 'binary'
    ? 'This file is not text.'
    : `This file is over the limit of ${diff.limit}, and is not shown.`;
}
